extends: program.yaml
description: The controller as Cortex-M4 firmware, in QEMU
flight_software:
  command: [qemu-system-arm, -machine, mps2-an386, -kernel, firmware.elf, -serial, stdio, -monitor, none, -display, none, -nic, none]
