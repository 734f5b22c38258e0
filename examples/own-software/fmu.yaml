extends: project/scenarios/sun.yaml  # another form keeps the map
description: The controller as an FMU
flight_software:
  fmu: controller.fmu
  states: {flight.mode: [DETUMBLE, SUN_POINTING]}
