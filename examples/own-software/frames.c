/* The frames of program.yaml, on any byte stream. Both ends are little-endian. */
#include <stddef.h>

#include "controller.h"

int get_byte(void); /* negative at the end */
void put_bytes(const uint8_t *bytes, size_t count);

typedef struct __attribute__((packed)) {
    controller_inputs in;
    double frequency_rad_s;
    uint16_t crc;
} request;

typedef struct __attribute__((packed)) {
    uint8_t sync[2];
    double wheel_nm[4];
    float dipole_am2[3];
    uint8_t mode;
    uint16_t crc;
} answer;

static uint16_t crc16_ccitt(const uint8_t *bytes, size_t count) {
    uint16_t crc = 0xFFFF;
    while (count--) {
        crc ^= (uint16_t)(*bytes++ << 8);
        for (int bit = 0; bit < 8; bit++) crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
    }
    return crc;
}

static int receive(request *frame) {
    int before = 0, byte;
    while ((byte = get_byte()) != 0x90 || before != 0xEB) {
        if (byte < 0) return 0;
        before = byte;
    }
    for (size_t i = 0; i < sizeof *frame; i++) ((uint8_t *)frame)[i] = (uint8_t)get_byte();
    return 1;
}

void serve(void) {
    request asked;
    controller_start();
    while (receive(&asked)) {
        if (asked.crc != crc16_ccitt((uint8_t *)&asked, sizeof asked - 2)) continue;
        controller_in = asked.in;
        controller_frequency_rad_s = asked.frequency_rad_s;
        controller_step();
        answer told = {.sync = {0xEB, 0x90}, .mode = (uint8_t)controller_out.mode};
        for (int i = 0; i < 4; i++) told.wheel_nm[i] = controller_out.wheel_nm[i];
        for (int i = 0; i < 3; i++) told.dipole_am2[i] = controller_out.dipole_am2[i];
        told.crc = crc16_ccitt((uint8_t *)&told + 2, sizeof told - 4);
        put_bytes((uint8_t *)&told, sizeof told);
    }
}
