# Test 9 of ISAS Report 121, 6.3: MOMENTUM-SUN and MOMENTUM-SIZE hold from one hour on.
extends: astro-e/pointing
description: Bring home momentum that starts 15° and 10 N m s off, and hold it for a day
tags: [long]
duration_s: 86400
initial:
  momentum: {size_nms: 50, sun_angle_deg: 15}
campaign:
  vary_is_inherited: false
  vary:
    epoch: {dates: [2005-01-01, 2006-01-01]}
    orbit.raan_deg: {uniform: [0, 360]}
    orbit.latitude_argument_deg: {uniform: [0, 360]}
    environment.f107_sfu: {uniform: [70, 220]}
    initial.attitude: {sky: {sun_angle_deg: [61, 119]}}
