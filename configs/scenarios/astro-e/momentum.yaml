# Test 9 of ISAS Report 121, 6.3: MOMENTUM-SUN and MOMENTUM-SIZE hold from one hour on.
extends: astro-e/pointing
description: Bring home momentum that starts 15° and 10 N m s off, and hold it for a day
tags: [long]
duration_s: 86400
initial:
  momentum: {size_nms: 50, sun_angle_deg: 15}
