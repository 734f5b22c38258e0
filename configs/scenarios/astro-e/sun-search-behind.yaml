extends: astro-e/sun-search
description: The same with the Sun on −Z, and the command in eclipse
orbit: {latitude_argument_deg: 170}
initial:
  attitude: {ra_deg: 180, dec_deg: 0}
campaign:
  vary_is_inherited: false
  vary:
    initial.attitude: {attitudes_within_deg: 20}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
