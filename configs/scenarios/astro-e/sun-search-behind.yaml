extends: astro-e/sun-search
description: The same with the Sun on −Z, and the command in eclipse
orbit: {latitude_argument_deg: 170}
initial:
  attitude: {ra_deg: 180, dec_deg: 0}
