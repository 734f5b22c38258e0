extends: ets7/rendezvous
description: Leave a drift orbit for 250 m below the target, and dock from there along R-bar
duration_s: 6000
target:
  port: r_bar
  chaser_position_m: [-3000, 0, 600]
  chaser_velocity_m_s: [0.985, 0, 0]
timeline:
  - at_s: 10
    command: approach
    axis: r_bar
    route:
      - {at_s: 400, position_m: [-2606, 0, 600]}
      - {at_s: 2900, position_m: [0, 0, 250]}
