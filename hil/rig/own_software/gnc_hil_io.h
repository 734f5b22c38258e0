/* gnc-hil: the I2C buses, UARTs, pins and clock of a flight software library.
 *
 * Call these from your board layer, within its start or its step and on that thread. They reach the
 * boxes under a rig's `emulated`. Each takes simulated time. Once a call has passed the next tick,
 * the spacecraft moves on before it returns, so a driver can wait and poll as it does on a board.
 */
#ifndef GNC_HIL_IO_H
#define GNC_HIL_IO_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HIL_NO_ACKNOWLEDGE (-1)
#define HIL_STUCK_BUS (-2)

/* The functions below are made of this one. */
static inline int64_t hil_io_call(char what, int line, int address, double number, const void *out,
                                  size_t out_count, void *in, size_t in_count) {
    static int from_rig = -1, to_rig = -1;
    unsigned char head[20] = {'?', (unsigned char)what, (unsigned char)line, (unsigned char)address};
    uint32_t counts[2] = {(uint32_t)out_count, (uint32_t)in_count};
    int64_t answer[2] = {0, 0}; /* the result, and the count of bytes that follow */
    const char *pipes = from_rig < 0 ? getenv("HIL_IO") : "";
    if (!pipes || (*pipes && sscanf(pipes, "%d %d", &from_rig, &to_rig) != 2)) {
        fputs("gnc_hil_io.h works only in a library that gnc-hil runs.\n", stderr);
        abort();
    }
    memcpy(head + 4, counts, 8);
    memcpy(head + 12, &number, 8);
    for (int part = 0; part < 4; part++) {
        char *at = part == 0 ? (char *)head : part == 1 ? (char *)(uintptr_t)out
                 : part == 2 ? (char *)answer : (char *)in;
        size_t left = part == 0 ? sizeof head : part == 1 ? out_count
                    : part == 2 ? sizeof answer : (size_t)answer[1];
        while (left) {
            ssize_t done = part < 2 ? write(to_rig, at, left) : read(from_rig, at, left);
            if (done <= 0) exit(0); /* the run has ended */
            at += done;
            left -= (size_t)done;
        }
    }
    return answer[0];
}

/* Writes, then reads; either count can be 0. Returns 0, HIL_NO_ACKNOWLEDGE or HIL_STUCK_BUS. */
static inline int hil_i2c_transfer(int bus, int address, const void *out, size_t out_count, void *in,
                                   size_t in_count) {
    return (int)hil_io_call('i', bus, address, 0, out, out_count, in, in_count);
}

static inline void hil_uart_write(int uart, const void *data, size_t count) {
    hil_io_call('w', uart, 0, 0, data, count, NULL, 0);
}

/* Takes what has come, up to `most` bytes, and returns their count. It never waits. */
static inline size_t hil_uart_read(int uart, void *data, size_t most) {
    return (size_t)hil_io_call('r', uart, 0, 0, NULL, 0, data, most);
}

/* The duty cycle is from 0 to 1. */
static inline void hil_pwm_write(int pin, double duty) {
    hil_io_call('p', pin, 0, duty, NULL, 0, NULL, 0);
}

static inline void hil_pin_write(int pin, int is_high) { hil_pwm_write(pin, is_high ? 1.0 : 0.0); }

/* Since the start of the run. */
static inline uint64_t hil_time_us(void) {
    return (uint64_t)hil_io_call('t', 0, 0, 0, NULL, 0, NULL, 0);
}

static inline void hil_delay_us(uint64_t microseconds) {
    hil_io_call('t', 0, 0, (double)microseconds, NULL, 0, NULL, 0);
}

#endif
