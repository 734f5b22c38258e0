/* A flight computer in C: it damps a tumble with ASTRO-E's gyros and wheels, over a serial port.
 *
 * Only open_port, read and write are POSIX. On a board, they become the UART's.
 */
#define _DEFAULT_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "gnc_hil.h"

#define WHEELS 4
#define SILENCE_MS 10000

/* Nominal values from the spacecraft file. Gyros 0 to 2 lie along X, Y and Z. */
static const double PULSE_RAD = 0.16 / 206264.806;
static const double INERTIA_KG_M2[3] = {3544.1, 3495.5, 896.2};
static const double WHEEL_AXIS[WHEELS][3] = {
    {0.66446, 0.34202, 0.66446}, {-0.66446, 0.34202, -0.66446},
    {0.66446, 0.34202, -0.66446}, {-0.66446, 0.34202, 0.66446},
};
static const double MAX_TORQUE_NM = 0.06;
static const double BANDWIDTH_RAD_S = 0.1;

static int port;
static double rate_rad_s[3];
static struct { uint32_t pulses, tick; int seen; } gyros[3];
static unsigned sequence;

static void stop(const char *why) {
    fprintf(stderr, "detumble: %s\n", why);
    exit(3);
}

static void open_port(const char *name) {
    struct termios line;
    port = open(name, O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &line)) stop("cannot open the port");
    cfmakeraw(&line);
    cfsetspeed(&line, B921600);
    tcsetattr(port, TCSANOW, &line);
}

static void send_packet(const uint8_t *packet, size_t size) {
    uint8_t frame[HIL_MAX_FRAME];
    size_t length = hil_frame(frame, packet, size);
    if (write(port, frame, length) != (ssize_t)length) stop("the link was lost");
}

static void read_gyro(const uint8_t *packet) {
    unsigned unit = hil_unit(packet);
    uint32_t tick = hil_tick(packet);
    hil_gyro_data data;
    if (unit >= 3 || (gyros[unit].seen && tick <= gyros[unit].tick)) return;
    hil_gyro_data_decode(packet, &data);
    if (gyros[unit].seen) {
        double angle_rad = (int32_t)(data.pulses - gyros[unit].pulses) * PULSE_RAD;
        rate_rad_s[unit] = angle_rad * HIL_TICK_HZ / (tick - gyros[unit].tick);
    }
    gyros[unit].pulses = data.pulses;
    gyros[unit].tick = tick;
    gyros[unit].seen = 1;
}

/* The body's torque is -k I w. Each wheel takes its least-squares share, with the other sign. */
static void drive_wheels(uint32_t tick) {
    double drive[WHEELS] = {0}, load = 1;
    uint8_t packet[HIL_MAX_PACKET];
    for (unsigned w = 0; w < WHEELS; w++) {
        for (int i = 0; i < 3; i++) {
            double torque_nm = BANDWIDTH_RAD_S * INERTIA_KG_M2[i] * rate_rad_s[i];
            drive[w] += torque_nm / (WHEELS * WHEEL_AXIS[w][i]) / MAX_TORQUE_NM;
        }
        if (drive[w] > load) load = drive[w];
        if (-drive[w] > load) load = -drive[w];
    }
    for (unsigned w = 0; w < WHEELS; w++) {
        hil_wheel_command command = {(int16_t)(2047 * drive[w] / load)};
        hil_stamp stamp = {w, sequence, tick};
        send_packet(packet, hil_wheel_command_encode(packet, stamp, &command));
    }
    sequence++;
}

static void handle(const uint8_t *packet) {
    static uint32_t next_tick;
    uint8_t answer[HIL_MAX_PACKET];
    hil_stamp stamp = {0, hil_sequence(packet), hil_tick(packet)};
    hil_goodbye goodbye;
    switch (hil_kind(packet)) {
    case HIL_HELLO_KIND:
        send_packet(answer, hil_hello_encode(answer, stamp));
        break;
    case HIL_GYRO_DATA_KIND:
        read_gyro(packet);
        break;
    case HIL_SYNC_KIND:
        /* A repeated Sync means that our answer was lost. The tick is not run twice. */
        if (stamp.tick >= next_tick) drive_wheels(stamp.tick);
        next_tick = stamp.tick + 1;
        send_packet(answer, hil_sync_encode(answer, stamp));
        break;
    case HIL_GOODBYE_KIND:
        hil_goodbye_decode(packet, &goodbye);
        exit(goodbye.finished ? 0 : 3);
    }
}

int main(int argc, char **argv) {
    static hil_deframer deframer;
    if (argc != 2) {
        fprintf(stderr, "usage: detumble PORT\n");
        return 2;
    }
    open_port(argv[1]);
    for (;;) {
        uint8_t bytes[256];
        struct pollfd wait = {port, POLLIN, 0};
        if (poll(&wait, 1, SILENCE_MS) <= 0) stop("the rig is silent");
        ssize_t count = read(port, bytes, sizeof bytes);
        if (count <= 0) stop("the link was lost");
        for (ssize_t i = 0; i < count; i++) {
            size_t size = hil_deframe(&deframer, bytes[i]);
            if (hil_is_valid(deframer.packet, size)) handle(deframer.packet);
        }
    }
}
