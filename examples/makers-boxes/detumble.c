/* B-dot with its own drivers for an RM3100 and an iMTQ. Only `i2c` and the delay know the rig. */
#include <math.h>

#include "gnc_hil_io.h"

enum { RM3100 = 0x20, IMTQ = 0x10, STEPS_PER_CYCLE = 5, RODS_ON_MS = 300 };
static const double CYCLE_S = 0.5, MOST_AM2 = 0.6;

double gain_am2_s_t = 2e5;
int bus_errors;

static int i2c(int address, const uint8_t *out, size_t out_count, uint8_t *in, size_t in_count) {
    int failed = hil_i2c_transfer(0, address, out, out_count, in, in_count) != 0;
    bus_errors += failed;
    return !failed;
}

static int rm3100_measure(double field_t[3]) {
    uint8_t status = 0, data[9];
    if (!i2c(RM3100, (uint8_t[]){0x00, 0x70}, 2, NULL, 0)) return 0;
    for (int tries = 0; !(status & 0x80); tries++) {
        hil_delay_us(2000);
        if (tries == 10 || !i2c(RM3100, (uint8_t[]){0x34}, 1, &status, 1)) return 0;
    }
    if (!i2c(RM3100, (uint8_t[]){0x24}, 1, data, 9)) return 0;
    for (int axis = 0; axis < 3; axis++) {
        const uint8_t *at = data + 3 * axis;
        field_t[axis] = ((int8_t)at[0] * 65536 + at[1] * 256 + at[2]) * 1e-6 / 75;
    }
    return 1;
}

/* The board ends the pulse by itself, so a bus that fails cannot leave a rod on. */
static void imtq_pulse(const double dipole_am2[3]) {
    uint8_t command[9] = {0x06, [7] = RODS_ON_MS & 0xFF, RODS_ON_MS >> 8}, reply[2];
    for (int axis = 0; axis < 3; axis++) {
        uint16_t counts = (uint16_t)lround(1e4 * fmax(fmin(dipole_am2[axis], MOST_AM2), -MOST_AM2));
        command[1 + 2 * axis] = counts & 0xFF;
        command[2 + 2 * axis] = counts >> 8;
    }
    if (i2c(IMTQ, command, sizeof command, NULL, 0) && i2c(IMTQ, NULL, 0, reply, 2))
        bus_errors += reply[0] != command[0] || reply[1] & 0x0F;
}

void detumble_step(void) {
    static double before_t[3];
    static int steps, has_before;
    double field_t[3], dipole_am2[3];
    if (steps++ % STEPS_PER_CYCLE) return;
    if (!rm3100_measure(field_t)) {
        has_before = 0; /* a difference across a gap is no rate */
        return;
    }
    for (int axis = 0; axis < 3; axis++) {
        dipole_am2[axis] = -gain_am2_s_t * (field_t[axis] - before_t[axis]) / CYCLE_S;
        before_t[axis] = field_t[axis];
    }
    if (has_before) imtq_pulse(dipole_am2);
    has_before = 1;
}
