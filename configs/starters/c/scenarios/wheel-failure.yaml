extends: sun.yaml
description: A wheel's motor fails; the other three keep the Sun
timeline:  # `hil list faults` shows them all
  - {at_s: 300, fault: motor_off, device: RW-2}
requirements:
  - {id: SUN, signal: truth.sun_angle_deg, from_s: 300, max: 20}
