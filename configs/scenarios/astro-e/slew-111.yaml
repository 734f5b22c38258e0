# Test 8 of ISAS Report 121, 6.3.
extends: astro-e/slew-x50
description: Slew 30° about (1, 1, 1), then observe for an orbit
initial:
  attitude: {ra_deg: 83.63, dec_deg: 22.01}
timeline:
  - {at_s: 1800, command: slew, to: {axis: [1, 1, 1], angle_deg: 30}}
