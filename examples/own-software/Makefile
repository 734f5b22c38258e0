PYTHON = python3
SOURCE = project/flight/controller.c
CFLAGS = -O2 -Wall -Wextra -ffp-contract=off -Iproject/flight
FMI_HEADERS = $(shell $(PYTHON) -c "import fmpy; print(fmpy.__path__[0])")/c-code
PLATFORM = $(shell $(PYTHON) -c "import fmpy; print(fmpy.platform_tuple)")

program: as_program.c frames.c $(SOURCE)
	$(CC) $(CFLAGS) -o $@ $^ -lm

firmware.elf: as_firmware.c frames.c $(SOURCE)
	arm-none-eabi-gcc $(CFLAGS) -mcpu=cortex-m4 -mthumb -nostartfiles -T firmware.ld -o $@ $^ -lm

# An FMU must export every function of the standard. Those that as_fmu.c lacks give fmi3Error.
unused.c:
	sed -n 's/^FMI3_Export .*TYPE *\(fmi3[A-Za-z0-9]*\);.*/__attribute__((weak)) int \1(void) { return 3; }/p' $(FMI_HEADERS)/fmi3Functions.h > $@

controller.fmu: as_fmu.c unused.c $(SOURCE)
	mkdir -p binaries/$(PLATFORM)
	$(CC) $(CFLAGS) -Wno-unused-parameter -I$(FMI_HEADERS) -shared -fPIC -o binaries/$(PLATFORM)/controller.so $^ -lm
	$(PYTHON) -m zipfile -c $@ modelDescription.xml binaries
