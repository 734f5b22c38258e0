/* Damps a tumble. It knows only a STIM300 and four Sinclair wheels on one RS-485 line.
 *
 * Usage: damper GYRO_PORT WHEEL_PORT. It ends when the gyro's port closes.
 */
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { DATAGRAM = 18, PER_COMMAND = 16, FIRST_WHEEL = 0x20, HOST = 0x11, INIT = 1, WRITE_FILE = 8 };
static const float GAIN_NM_S = 0.03f, MOST_NM = 0.003f;
static const float WHEEL_AXES[4][3] = {{1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}, {1, -1, 1}};

static int open_port(const char *path) {
    struct termios settings;
    int port = open(path, O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &settings)) return perror(path), -1;
    cfmakeraw(&settings);
    return tcsetattr(port, TCSANOW, &settings) ? -1 : port;
}

static int is_datagram(const uint8_t *data) {
    uint32_t crc = 0xFFFFFFFF;
    for (int at = 0; at < 16; at++) { /* 14 bytes, padded to whole words */
        crc ^= (uint32_t)(at < 14 ? data[at] : 0) << 24;
        for (int bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc >> 31 ? 0x04C11DB7 : 0);
    }
    return data[0] == 0x90 && crc == ((uint32_t)data[14] << 24 | data[15] << 16 | data[16] << 8 | data[17]);
}

/* It asks for no reply. */
static void tell_wheel(int port, int wheel, int command, const uint8_t *data, int count) {
    uint8_t body[16] = {FIRST_WHEEL + wheel, HOST, command}, frame[34] = {0xC0};
    uint16_t crc = 0xFFFF;
    int size = 3 + count, used = 1;
    memcpy(body + 3, data, count);
    for (int at = 0; at < size; at++) {
        crc ^= body[at];
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
    }
    body[size++] = crc & 0xFF;
    body[size++] = crc >> 8;
    for (int at = 0; at < size; at++) {
        if (body[at] == 0xC0 || body[at] == 0xDB) frame[used++] = 0xDB;
        frame[used++] = body[at] == 0xC0 ? 0xDC : body[at] == 0xDB ? 0xDD : body[at];
    }
    frame[used++] = 0xC0;
    if (write(port, frame, used) != used) perror("wheels");
}

static void damp(int port, const uint8_t *datagram) {
    for (int wheel = 0; wheel < 4; wheel++) {
        uint8_t torque_mode[6] = {0x00, 0x12};
        float torque_nm = 0;
        for (int axis = 0; axis < 3; axis++) {
            const uint8_t *at = datagram + 1 + 3 * axis;
            float rate_rad_s = ((int8_t)at[0] * 65536 + at[1] * 256 + at[2]) / 16384.0f * 0.01745329f;
            torque_nm += GAIN_NM_S * WHEEL_AXES[wheel][axis] * 0.57735f * rate_rad_s;
        }
        torque_nm = torque_nm > MOST_NM ? MOST_NM : torque_nm < -MOST_NM ? -MOST_NM : torque_nm;
        memcpy(torque_mode + 2, &torque_nm, 4);
        tell_wheel(port, wheel, WRITE_FILE, torque_mode, 6);
    }
}

int main(int count, char **arguments) {
    int gyro = count == 3 ? open_port(arguments[1]) : -1, wheels = gyro < 0 ? -1 : open_port(arguments[2]);
    uint8_t window[DATAGRAM] = {0}, data[512];
    if (wheels < 0) return fputs("Usage: damper GYRO_PORT WHEEL_PORT\n", stderr), 2;
    for (long datagrams = 0, size; (size = read(gyro, data, sizeof data)) > 0;) {
        for (int at = 0; at < size; at++) {
            memmove(window, window + 1, DATAGRAM - 1);
            window[DATAGRAM - 1] = data[at];
            if (!is_datagram(window) || window[10]) continue;
            for (int wheel = 0; wheel < 4 && !datagrams; wheel++)
                tell_wheel(wheels, wheel, INIT, (uint8_t[]){0x00, 0x00, 0x05, 0x20}, 4);
            if (datagrams++ % PER_COMMAND == 0) damp(wheels, window);
        }
    }
    return 0;
}
