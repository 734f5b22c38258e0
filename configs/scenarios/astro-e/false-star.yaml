extends: astro-e/pointing
description: The hit of asca/false-star; the stars' separations give it away, and observation goes on
duration_s: 11500
timeline:
  - {at_s: 1200, fault: radiation_hit, device: STT-A, offset_arcsec: 120}
