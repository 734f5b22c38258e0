description: Detumble with the software's own I2C drivers, through two faults of the bus
spacecraft: cubesat
flight_software:
  library: libdetumble.so
  rate_hz: 10
  step: detumble_step
  outputs: {bus_errors: flight.bus_errors}
epoch: 2026-06-01T00:00:00Z
duration_s: 5400
orbit: {altitude_km: 500, inclination_deg: 97.4, raan_deg: 160}
initial:
  attitude: {quaternion: [0.5, -0.5, 0.1, 0.7]}
  rate_deg_s: [3, -3, 2.5]
timeline:
  - {at_s: 100, until_s: 160, fault: stuck_bus, device: MAG}
  - {at_s: 300, until_s: 330, fault: no_acknowledge, device: MTQ-X}
requirements:
  - {id: SLOW, text: The tumble ends within an orbit., signal: truth.rate_size_deg_s, from_s: 5000, max: 0.5}
  - &quiet {id: QUIET-X, text: No rod stays on while the bus is stuck., signal: truth.dipole_am2.MTQ-X, from_s: 101, to_s: 159, measure: peak, max: 0.01}
  - {<<: *quiet, id: QUIET-Y, signal: truth.dipole_am2.MTQ-Y}
  - {<<: *quiet, id: QUIET-Z, signal: truth.dipole_am2.MTQ-Z}
