description: Fly from 9 km behind the target, under it to 250 m ahead, and dock along V-bar
spacecraft: ets7
epoch: 1998-08-27T00:00:00Z
duration_s: 11700
orbit: {altitude_km: 550, inclination_deg: 35}
target:  # Orihime; all is assumed. On one orbit, 9 km behind is 5.8 m below the Hill X axis.
  mass_kg: 410
  drag_area_m2: 9
  attitude_sigma_deg: 0.1
  sway_sigma_deg: 0.05
  chaser_position_m: [-9000, 0, 5.8]
initial:
  mode: drift
  attitude: {hill_deg: [0, 0, 0]}
  knowledge_error_deg: [0.05, -0.05, 0.1]
timeline:
  - at_s: 10
    command: approach
    route:  # half an orbit down by 1 km, a drift, and half an orbit up
      - {at_s: 400, position_m: [-9000, 0, 0]}
      - {at_s: 3270, position_m: [-6644, 0, 1000]}
      - {at_s: 6033, position_m: [-2106, 0, 1000]}
      - {at_s: 8903, position_m: [250, 0, 0]}
events:
  at_tf: {signal: flight.mode, equals: tf_hold}
  closing: {signal: flight.mode, equals: final_approach}
  at_vp: {signal: flight.mode, equals: vp_hold}
  docking: {signal: flight.mode, equals: docking}
  captured: {signal: truth.captured, equals: 1}
# The requirement columns of Kawano et al. 2003, tables 6 and 7. 56 m on each axis is 80 m in the plane.
requirements:
  - {id: TF-X, signal: truth.port_position_m.x, after: at_tf, to_s: 0, min: 194, max: 306}
  - {id: TF-Y, signal: truth.port_position_m.y, after: at_tf, to_s: 0, measure: peak, max: 60}
  - {id: TF-Z, signal: truth.port_position_m.z, after: at_tf, to_s: 0, measure: peak, max: 56}
  - {id: CORRIDOR, signal: truth.off_axis, after: closing, before: at_vp, max: 0.05}
  - {id: VP-X, signal: truth.port_position_m.x, after: at_vp, to_s: 0, min: 1.7, max: 2.3}
  - {id: VP-Y, signal: truth.port_position_m.y, after: at_vp, to_s: 0, measure: peak, max: 0.2}
  - {id: VP-Z, signal: truth.port_position_m.z, after: at_vp, to_s: 0, measure: peak, max: 0.2}
  - {id: HOLD-X, signal: truth.port_position_m.x, after: at_vp, before: docking, min: 1.9, max: 2.1}
  - {id: HOLD-Y, signal: truth.port_position_m.y, after: at_vp, before: docking, measure: peak, max: 0.05}
  - {id: HOLD-Z, signal: truth.port_position_m.z, after: at_vp, before: docking, measure: peak, max: 0.05}
  - {id: DOCK-X, signal: truth.docking_position_m.x, after: captured, min: 0.489, max: 0.575}
  - &dock {id: DOCK-Y, signal: truth.docking_position_m.y, after: captured, measure: peak, max: 0.025}
  - {<<: *dock, id: DOCK-Z, signal: truth.docking_position_m.z}
  - {id: DOCK-VX, signal: truth.docking_velocity_m_s.x, after: captured, min: -0.015, max: -0.005}
  - {<<: *dock, id: DOCK-VY, signal: truth.docking_velocity_m_s.y, max: 0.002}
  - {<<: *dock, id: DOCK-VZ, signal: truth.docking_velocity_m_s.z, max: 0.005}
  - {<<: *dock, id: DOCK-ROLL, signal: truth.docking_attitude_deg.x, max: 1.9}
  - {<<: *dock, id: DOCK-PITCH, signal: truth.docking_attitude_deg.y, max: 1.6}
  - {<<: *dock, id: DOCK-YAW, signal: truth.docking_attitude_deg.z, max: 1.6}
  - {<<: *dock, id: DOCK-ROLL-RATE, signal: truth.docking_rate_deg_s.x, max: 0.1}
  - {<<: *dock, id: DOCK-PITCH-RATE, signal: truth.docking_rate_deg_s.y, max: 0.1}
  - {<<: *dock, id: DOCK-YAW-RATE, signal: truth.docking_rate_deg_s.z, max: 0.1}
  - {id: NO-CONTACT, signal: truth.clearance_m, min: 0}
  - {id: DOCKED, signal: flight.mode, after: captured, from_s: 2, equals: docked}
campaign:
  vary:
    target.chaser_position_m.0: {normal: 50}
    target.chaser_position_m.1: {normal: 20}
    target.chaser_position_m.2: {normal: 20}
    target.drag_area_m2: {uniform: [4, 18]}
    environment.f107_sfu: {uniform: [80, 220]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    orbit.raan_deg: {uniform: [0, 360]}
