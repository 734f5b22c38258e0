description: JPSS-1's own orbit and attitude (data through LASP's space_packet_parser)
time: {columns: [ADAET1DAY, ADAET1MS, ADAET1US], format: cds}
position: {columns: [ADGPSPOSX, ADGPSPOSY, ADGPSPOSZ], unit: m, frame: earth_fixed}
velocity: {columns: [ADGPSVELX, ADGPSVELY, ADGPSVELZ], unit: m/s}
attitude:
  columns: [ADCFAQ1, ADCFAQ2, ADCFAQ3, ADCFAQ4]
  order: xyzw
  time: {columns: [ADAET2DAY, ADAET2MS, ADAET2US], format: cds}
requirements:
  - {id: NADIR, signal: ground.nadir_angle_deg, max: 0.2}
