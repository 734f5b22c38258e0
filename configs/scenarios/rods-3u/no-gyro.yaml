extends: rods-3u/sun
description: The same with no gyro; the attitude and the rate come from the field and the Sun
spacecraft: {gyros: null}
requirements:
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: mean, max: 20}
  - {id: KNOWLEDGE, signal: truth.knowledge_error_size_deg, from_s: 11000, while: {signal: truth.sunlit, min: 1}, measure: rms, max: 5}
