# The three cases of Kawano and Wakabayashi 2002, figures 1 to 3, in one flight.
extends: ets7/rendezvous
description: Miss the burns that stop at 9 km, start the drift and leave it; recover each, and dock on time
duration_s: 17400
spacecraft:
  docking: {burns_measured_by: navigation}
  # One correction in each leg. The usual four would make up for a missed burn by themselves.
  flight: {modes: {relative_approach: {corrections_per_orbit: 4}}}
target:
  chaser_position_m: [-12013, 0, 1010.4]
  chaser_velocity_m_s: [1.642, 0, -0.0028]
timeline:
  - at_s: 10
    command: approach
    route:
      - {at_s: 400, position_m: [-11356, 0, 1000]}
      - {at_s: 3270, position_m: [-9000, 0, 0]}
      - {at_s: 6270, position_m: [-9000, 0, 0]}
      - {at_s: 9140, position_m: [-6644, 0, 1000]}
      - {at_s: 11903, position_m: [-2106, 0, 1000]}
      - {at_s: 14773, position_m: [250, 0, 0]}
  - {at_s: 3240, until_s: 3330, fault: no_thrust, device: thrusters}
  - {at_s: 9110, until_s: 9200, fault: no_thrust, device: thrusters}
  - {at_s: 11873, until_s: 11963, fault: no_thrust, device: thrusters}
requirements:
  - include: ets7/rendezvous
  # Each burn gave nothing, so what it is found to have given is the estimate's error.
  - &found {id: FOUND-1, signal: flight.burn_achieved_m_s, from_s: 4000, to_s: 4000, measure: peak, max: 0.015}
  - {<<: *found, id: FOUND-2, from_s: 9900, to_s: 9900}
  - {<<: *found, id: FOUND-3, from_s: 12600, to_s: 12600}
  # The reference at 0.406 of an orbit after each burn was due, to the 30 m of the flight.
  - {id: BACK-1-X, signal: truth.relative_position_m.x, from_s: 5601, to_s: 5601, min: -9030, max: -8970}
  - {id: BACK-1-Z, signal: truth.relative_position_m.z, from_s: 5601, to_s: 5601, min: -24, max: 36}
  - {id: BACK-2-X, signal: truth.relative_position_m.x, from_s: 11471, to_s: 11471, min: -2845, max: -2785}
  - {id: BACK-2-Z, signal: truth.relative_position_m.z, from_s: 11471, to_s: 11471, min: 970, max: 1030}
  - {id: ON-TIME, signal: flight.mode, from_s: 14773, within_s: 60, equals: tf_hold}
