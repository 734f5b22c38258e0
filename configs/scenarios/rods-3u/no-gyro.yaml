extends: rods-3u/sun
description: The same with no gyro; the attitude and the rate come from the field and the Sun
spacecraft: {gyros: null}
requirements:
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: mean, max: 20}
  # 173′ about each axis is 5° in all.
  - &known {id: KNOWLEDGE-X, signal: truth.knowledge_error_arcmin.x, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: rms, max: 173}
  - {<<: *known, id: KNOWLEDGE-Y, signal: truth.knowledge_error_arcmin.y}
  - {<<: *known, id: KNOWLEDGE-Z, signal: truth.knowledge_error_arcmin.z}
