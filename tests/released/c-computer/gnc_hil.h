/* The packets of gnc-hil, written by `hil icd`. packets.md describes them.
 *
 * Each packet has a struct, NAME_encode, which returns the packet's size, and NAME_decode, which
 * needs a packet that hil_is_valid accepts and whose hil_kind is NAME_KIND.
 */
#ifndef GNC_HIL_H
#define GNC_HIL_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define HIL_TICK_HZ 32
#define HIL_MAX_PACKET 377
#define HIL_MAX_FRAME (2 * HIL_MAX_PACKET + 2)

typedef char hil_needs_ieee_sizes[sizeof(float) == 4 && sizeof(double) == 8 ? 1 : -1];

static inline void hil_put(uint8_t *p, uint64_t value, int size) {
    for (; size--; value >>= 8) p[size] = (uint8_t)value;
}

static inline uint64_t hil_get(const uint8_t *p, int size) {
    uint64_t value = 0;
    while (size--) value = value << 8 | *p++;
    return value;
}

static inline uint32_t hil_from_f32(float v) { uint32_t u; memcpy(&u, &v, 4); return u; }
static inline uint64_t hil_from_f64(double v) { uint64_t u; memcpy(&u, &v, 8); return u; }
static inline float hil_to_f32(uint32_t u) { float v; memcpy(&v, &u, 4); return v; }
static inline double hil_to_f64(uint64_t u) { double v; memcpy(&v, &u, 8); return v; }

/* CRC-16/CCITT-FALSE */
static inline uint16_t hil_crc(const uint8_t *p, size_t size) {
    uint16_t crc = 0xFFFF;
    while (size--) {
        crc = (uint16_t)(crc ^ (unsigned)*p++ << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)((unsigned)crc << 1 ^ (crc & 0x8000 ? 0x1021u : 0u));
    }
    return crc;
}

static inline unsigned hil_kind(const uint8_t *p) { return (hil_get(p, 2) & 0x7FF) / 16; }
static inline unsigned hil_unit(const uint8_t *p) { return p[1] % 16u; }
static inline unsigned hil_sequence(const uint8_t *p) { return hil_get(p + 2, 2) & 0x3FFF; }
static inline uint32_t hil_tick(const uint8_t *p) { return (uint32_t)hil_get(p + 6, 4); }

/* The sequence count is kept for each kind and unit, and wraps at 14 bits. */
typedef struct { unsigned unit, sequence; uint32_t tick; } hil_stamp;

static inline size_t hil_finish(uint8_t *p, unsigned identity, size_t size, hil_stamp stamp) {
    hil_put(p, identity + stamp.unit % 16, 2);
    hil_put(p + 2, 0xC000 | (stamp.sequence & 0x3FFF), 2);
    hil_put(p + 4, size - 7, 2);
    hil_put(p + 6, stamp.tick, 4);
    hil_put(p + size - 2, hil_crc(p, size - 2), 2);
    return size;
}

/* Wraps a packet for a serial line (SLIP). `frame` must hold HIL_MAX_FRAME bytes. */
static inline size_t hil_frame(uint8_t *frame, const uint8_t *p, size_t size) {
    size_t used = 0;
    frame[used++] = 0xC0;
    for (; size--; p++) {
        if (*p == 0xC0 || *p == 0xDB) frame[used++] = 0xDB;
        frame[used++] = *p == 0xC0 ? 0xDC : *p == 0xDB ? 0xDD : *p;
    }
    frame[used++] = 0xC0;
    return used;
}

/* Start it as all zeros. */
typedef struct { uint8_t packet[HIL_MAX_PACKET]; size_t used; int escaped; } hil_deframer;

/* Takes one byte. At a frame's end, returns the size of `packet`, which may be damaged; else 0. */
static inline size_t hil_deframe(hil_deframer *d, uint8_t byte) {
    size_t used = d->used;
    int escaped = d->escaped;
    d->escaped = byte == 0xDB;
    if (byte == 0xC0) {
        d->used = 0;
        return used <= HIL_MAX_PACKET ? used : 0;
    }
    if (d->escaped || used > HIL_MAX_PACKET) return 0;
    if (used < HIL_MAX_PACKET) d->packet[used] = !escaped ? byte : byte == 0xDC ? 0xC0 : 0xDB;
    d->used++;
    return 0;
}

static inline size_t hil_size_of(unsigned kind) {
    switch (kind) {
    case 0x01: return 18;
    case 0x02: return 13;
    case 0x03: return 217;
    case 0x04: return 38;
    case 0x05: return 17;
    case 0x06: return 18;
    case 0x07: return 22;
    case 0x08: return 14;
    case 0x09: return 13;
    case 0x0a: return 13;
    case 0x30: return 32;
    case 0x31: return 64;
    case 0x32: return 208;
    case 0x33: return 48;
    case 0x34: return 377;
    case 0x35: return 48;
    case 0x36: return 48;
    case 0x37: return 16;
    case 0x38: return 17;
    case 0x39: return 16;
    case 0x3a: return 18;
    case 0x3b: return 18;
    case 0x3c: return 18;
    case 0x3d: return 18;
    case 0x3e: return 16;
    case 0x2f: return 20;
    case 0x50: return 153;
    case 0x51: return 31;
    case 0x52: return 24;
    case 0x53: return 20;
    case 0x54: return 31;
    case 0x55: return 26;
    case 0x56: return 27;
    case 0x57: return 16;
    case 0x58: return 38;
    case 0x70: return 22;
    case 0x71: return 18;
    case 0x72: return 19;
    case 0x0b: return 15;
    case 0x0c: return 24;
    case 0x0d: return 21;
    case 0x0e: return 67;
    case 0x0f: return 25;
    case 0x10: return 37;
    case 0x11: return 13;
    case 0x12: return 13;
    case 0x40: return 213;
    case 0x59: return 71;
    case 0x5a: return 17;
    case 0x13: return 14;
    case 0x14: return 14;
    case 0x15: return 31;
    case 0x16: return 58;
    case 0x17: return 16;
    case 0x18: return 16;
    case 0x19: return 76;
    case 0x1a: return 76;
    case 0x41: return 40;
    case 0x5b: return 16;
    case 0x5c: return 18;
    case 0x5d: return 140;
    case 0x1b: return 24;
    case 0x1c: return 12;
    case 0x1d: return 13;
    case 0x1e: return 14;
    case 0x42: return 81;
    case 0x43: return 16;
    case 0x44: return 17;
    case 0x5e: return 22;
    case 0x5f: return 16;
    case 0x60: return 16;
    case 0x61: return 24;
    case 0x1f: return 76;
    case 0x20: return 76;
    case 0x45: return 90;
    case 0x46: return 18;
    case 0x47: return 16;
    case 0x62: return 26;
    case 0x63: return 24;
    case 0x7c: return 24;
    case 0x7d: return 12;
    case 0x7e: return 12;
    case 0x7f: return 13;
    default: return 0;
    }
}

static inline int hil_is_valid(const uint8_t *p, size_t size) {
    return size >= 12 && size == hil_size_of(hil_kind(p))
        && hil_get(p + 4, 2) + 7 == size && hil_crc(p, size) == 0;
}

enum {
    HIL_GYRO_RANGE_NARROW,
    HIL_GYRO_RANGE_WIDE
};

enum {
    HIL_TRACKER_MODE_ACQUIRE,
    HIL_TRACKER_MODE_TRACK,
    HIL_TRACKER_MODE_BLIND
};

enum {
    HIL_FUNCTION_STAR_UPDATES,
    HIL_FUNCTION_SUN_UPDATES,
    HIL_FUNCTION_MOMENTUM_CONTROL
};

enum {
    HIL_UPSET_HUNG_CONTROL,
    HIL_UPSET_HUNG_MONITOR,
    HIL_UPSET_STOPPED,
    HIL_UPSET_FLIPPED_BITS
};

enum {
    HIL_REASON_NONE,
    HIL_REASON_SUN_LIMIT,
    HIL_REASON_WRONG_MODE,
    HIL_REASON_BAD_VALUE,
    HIL_REASON_QUEUE_FULL,
    HIL_REASON_GYROS_IN_A_PLANE,
    HIL_REASON_NO_CLOCK,
    HIL_REASON_WHEELS_IN_A_PLANE,
    HIL_REASON_NO_ATTITUDE,
    HIL_REASON_SINGULAR_TRANSFER,
    HIL_REASON_JOINT_LIMIT,
    HIL_REASON_JOINT_RATE,
    HIL_REASON_ARM_NOT_READY,
    HIL_REASON_ARM_ELSEWHERE,
    HIL_REASON_PATH_INCOMPLETE,
    HIL_REASON_SAFE_HOLD
};

enum {
    HIL_STAR_STATE_IDLE,
    HIL_STAR_STATE_BLIND,
    HIL_STAR_STATE_SEARCHING,
    HIL_STAR_STATE_TRACKING
};

enum {
    HIL_ACTIVE_PROCESSOR_PRIMARY,
    HIL_ACTIVE_PROCESSOR_STANDBY
};

enum {
    HIL_OUTCOME_EXECUTED,
    HIL_OUTCOME_QUEUED,
    HIL_OUTCOME_REJECTED
};

enum {
    HIL_EVENT_CODE_MODE_ENTERED,
    HIL_EVENT_CODE_SLEW_PLANNED,
    HIL_EVENT_CODE_SLEW_CANCELLED,
    HIL_EVENT_CODE_TARGET_HELD,
    HIL_EVENT_CODE_STARS_IDENTIFIED,
    HIL_EVENT_CODE_STARS_LOST,
    HIL_EVENT_CODE_FILTER_RESET,
    HIL_EVENT_CODE_STAR_UPDATES_STOPPED,
    HIL_EVENT_CODE_MEMORY_CORRECTED,
    HIL_EVENT_CODE_TARGET_GUIDED,
    HIL_EVENT_CODE_BURN_STARTED,
    HIL_EVENT_CODE_RECOVERY_STARTED,
    HIL_EVENT_CODE_ATTITUDE_FOUND,
    HIL_EVENT_CODE_BURN_INHIBITED,
    HIL_EVENT_CODE_ARM_ARRIVED,
    HIL_EVENT_CODE_ARM_STOPPED
};

enum {
    HIL_RESPONSE_REPORT,
    HIL_RESPONSE_HOLD,
    HIL_RESPONSE_SAFE_HOLD,
    HIL_RESPONSE_SWITCH_COMPUTER
};

enum {
    HIL_NAVIGATION_NONE,
    HIL_NAVIGATION_GPS,
    HIL_NAVIGATION_RADAR,
    HIL_NAVIGATION_PROXIMITY
};

/* One gyro's angle, at 8 Hz. */
#define HIL_GYRO_DATA_KIND 0x01
#define HIL_GYRO_DATA_SIZE 18
typedef struct {
    uint32_t pulses; /* Running pulse count. It wraps, and a lost packet loses no angle. */
    uint8_t range; /* The range in which the newest pulses came. */
    uint8_t saturated; /* 1 if the rate was beyond that range. */
} hil_gyro_data;

static inline size_t hil_gyro_data_encode(uint8_t *p, hil_stamp stamp, const hil_gyro_data *v) {
    hil_put(p + 10, (uint64_t)v->pulses, 4);
    hil_put(p + 14, (uint64_t)v->range, 1);
    hil_put(p + 15, (uint64_t)v->saturated, 1);
    return hil_finish(p, 0x0810, 18, stamp);
}

static inline void hil_gyro_data_decode(const uint8_t *p, hil_gyro_data *v) {
    v->pulses = (uint32_t)hil_get(p + 10, 4);
    v->range = (uint8_t)hil_get(p + 14, 1);
    v->saturated = (uint8_t)hil_get(p + 15, 1);
}

/* Selects a gyro's range. */
#define HIL_GYRO_COMMAND_KIND 0x02
#define HIL_GYRO_COMMAND_SIZE 13
typedef struct {
    uint8_t range; /* The range to use. */
} hil_gyro_command;

static inline size_t hil_gyro_command_encode(uint8_t *p, hil_stamp stamp, const hil_gyro_command *v) {
    hil_put(p + 10, (uint64_t)v->range, 1);
    return hil_finish(p, 0x1820, 13, stamp);
}

static inline void hil_gyro_command_decode(const uint8_t *p, hil_gyro_command *v) {
    v->range = (uint8_t)hil_get(p + 10, 1);
}

/* The stars in one exposure. */
#define HIL_STAR_FRAME_KIND 0x03
#define HIL_STAR_FRAME_SIZE 217
typedef struct {
    uint8_t mode; /* What the head is doing. */
    uint8_t track_id; /* That of the command whose windows are in use. */
    uint16_t age_ticks; /* From the middle of the exposure to this packet's time stamp. */
    uint8_t count; /* How many stars follow. */
    int32_t x_counts[20]; /* Direction cosine on the head's X, in 2e-7. */
    int32_t y_counts[20]; /* Direction cosine on the head's Y, in 2e-7. */
    uint8_t window[20]; /* The star's track window, from 1; 0 if none. */
    int8_t magnitude_counts[20]; /* In 0.1 mag; tracked stars only. */
} hil_star_frame;

static inline size_t hil_star_frame_encode(uint8_t *p, hil_stamp stamp, const hil_star_frame *v) {
    hil_put(p + 10, (uint64_t)v->mode, 1);
    hil_put(p + 11, (uint64_t)v->track_id, 1);
    hil_put(p + 12, (uint64_t)v->age_ticks, 2);
    hil_put(p + 14, (uint64_t)v->count, 1);
    for (int i = 0; i < 20; i++) hil_put(p + 15 + 4 * i, (uint64_t)v->x_counts[i], 4);
    for (int i = 0; i < 20; i++) hil_put(p + 95 + 4 * i, (uint64_t)v->y_counts[i], 4);
    for (int i = 0; i < 20; i++) hil_put(p + 175 + 1 * i, (uint64_t)v->window[i], 1);
    for (int i = 0; i < 20; i++) hil_put(p + 195 + 1 * i, (uint64_t)v->magnitude_counts[i], 1);
    return hil_finish(p, 0x0830, 217, stamp);
}

static inline void hil_star_frame_decode(const uint8_t *p, hil_star_frame *v) {
    v->mode = (uint8_t)hil_get(p + 10, 1);
    v->track_id = (uint8_t)hil_get(p + 11, 1);
    v->age_ticks = (uint16_t)hil_get(p + 12, 2);
    v->count = (uint8_t)hil_get(p + 14, 1);
    for (int i = 0; i < 20; i++) v->x_counts[i] = (int32_t)hil_get(p + 15 + 4 * i, 4);
    for (int i = 0; i < 20; i++) v->y_counts[i] = (int32_t)hil_get(p + 95 + 4 * i, 4);
    for (int i = 0; i < 20; i++) v->window[i] = (uint8_t)hil_get(p + 175 + 1 * i, 1);
    for (int i = 0; i < 20; i++) v->magnitude_counts[i] = (int8_t)hil_get(p + 195 + 1 * i, 1);
}

/* Places the track windows. */
#define HIL_TRACK_COMMAND_KIND 0x04
#define HIL_TRACK_COMMAND_SIZE 38
typedef struct {
    uint8_t track_id; /* Echoed in the frames that use these windows. */
    uint8_t count; /* How many windows follow; 0 returns the head to acquisition. */
    int32_t x_counts[3]; /* The window's centre, as in a frame. */
    int32_t y_counts[3]; /* The window's centre, as in a frame. */
} hil_track_command;

static inline size_t hil_track_command_encode(uint8_t *p, hil_stamp stamp, const hil_track_command *v) {
    hil_put(p + 10, (uint64_t)v->track_id, 1);
    hil_put(p + 11, (uint64_t)v->count, 1);
    for (int i = 0; i < 3; i++) hil_put(p + 12 + 4 * i, (uint64_t)v->x_counts[i], 4);
    for (int i = 0; i < 3; i++) hil_put(p + 24 + 4 * i, (uint64_t)v->y_counts[i], 4);
    return hil_finish(p, 0x1840, 38, stamp);
}

static inline void hil_track_command_decode(const uint8_t *p, hil_track_command *v) {
    v->track_id = (uint8_t)hil_get(p + 10, 1);
    v->count = (uint8_t)hil_get(p + 11, 1);
    for (int i = 0; i < 3; i++) v->x_counts[i] = (int32_t)hil_get(p + 12 + 4 * i, 4);
    for (int i = 0; i < 3; i++) v->y_counts[i] = (int32_t)hil_get(p + 24 + 4 * i, 4);
}

/* The two slit images, at 8 Hz. */
#define HIL_SUN_DATA_KIND 0x05
#define HIL_SUN_DATA_SIZE 17
typedef struct {
    uint8_t present; /* 1 if the Sun is in view. */
    uint16_t x_counts; /* The image's centre on the X line, in 1/32 pixel. */
    uint16_t y_counts; /* The image's centre on the Y line, in 1/32 pixel. */
} hil_sun_data;

static inline size_t hil_sun_data_encode(uint8_t *p, hil_stamp stamp, const hil_sun_data *v) {
    hil_put(p + 10, (uint64_t)v->present, 1);
    hil_put(p + 11, (uint64_t)v->x_counts, 2);
    hil_put(p + 13, (uint64_t)v->y_counts, 2);
    return hil_finish(p, 0x0850, 17, stamp);
}

static inline void hil_sun_data_decode(const uint8_t *p, hil_sun_data *v) {
    v->present = (uint8_t)hil_get(p + 10, 1);
    v->x_counts = (uint16_t)hil_get(p + 11, 2);
    v->y_counts = (uint16_t)hil_get(p + 13, 2);
}

/* The field, at 8 Hz. */
#define HIL_MAGNETOMETER_DATA_KIND 0x06
#define HIL_MAGNETOMETER_DATA_SIZE 18
typedef struct {
    int16_t x_counts; /* Along the sensor's X, in steps of its resolution. */
    int16_t y_counts; /* Along its Y. */
    int16_t z_counts; /* Along its Z. */
} hil_magnetometer_data;

static inline size_t hil_magnetometer_data_encode(uint8_t *p, hil_stamp stamp, const hil_magnetometer_data *v) {
    hil_put(p + 10, (uint64_t)v->x_counts, 2);
    hil_put(p + 12, (uint64_t)v->y_counts, 2);
    hil_put(p + 14, (uint64_t)v->z_counts, 2);
    return hil_finish(p, 0x0860, 18, stamp);
}

static inline void hil_magnetometer_data_decode(const uint8_t *p, hil_magnetometer_data *v) {
    v->x_counts = (int16_t)hil_get(p + 10, 2);
    v->y_counts = (int16_t)hil_get(p + 12, 2);
    v->z_counts = (int16_t)hil_get(p + 14, 2);
}

/* A once-a-turn tachometer, at 32 Hz. */
#define HIL_WHEEL_DATA_KIND 0x07
#define HIL_WHEEL_DATA_SIZE 22
typedef struct {
    uint32_t period_counts; /* Clock counts in the last whole turn; 0 if there is none. */
    uint32_t age_counts; /* Clock counts since the last pulse. */
    int8_t direction; /* 1 or -1: the sense of the last pulse. */
    uint8_t pulses; /* Running pulse count. It wraps. */
} hil_wheel_data;

static inline size_t hil_wheel_data_encode(uint8_t *p, hil_stamp stamp, const hil_wheel_data *v) {
    hil_put(p + 10, (uint64_t)v->period_counts, 4);
    hil_put(p + 14, (uint64_t)v->age_counts, 4);
    hil_put(p + 18, (uint64_t)v->direction, 1);
    hil_put(p + 19, (uint64_t)v->pulses, 1);
    return hil_finish(p, 0x0870, 22, stamp);
}

static inline void hil_wheel_data_decode(const uint8_t *p, hil_wheel_data *v) {
    v->period_counts = (uint32_t)hil_get(p + 10, 4);
    v->age_counts = (uint32_t)hil_get(p + 14, 4);
    v->direction = (int8_t)hil_get(p + 18, 1);
    v->pulses = (uint8_t)hil_get(p + 19, 1);
}

/* Motor drive, at 32 Hz. */
#define HIL_WHEEL_COMMAND_KIND 0x08
#define HIL_WHEEL_COMMAND_SIZE 14
typedef struct {
    int16_t drive_counts; /* ±2047 is the motor's full torque on the rotor. */
} hil_wheel_command;

static inline size_t hil_wheel_command_encode(uint8_t *p, hil_stamp stamp, const hil_wheel_command *v) {
    hil_put(p + 10, (uint64_t)v->drive_counts, 2);
    return hil_finish(p, 0x1880, 14, stamp);
}

static inline void hil_wheel_command_decode(const uint8_t *p, hil_wheel_command *v) {
    v->drive_counts = (int16_t)hil_get(p + 10, 2);
}

/* Coil current, at 1 Hz. */
#define HIL_ROD_COMMAND_KIND 0x09
#define HIL_ROD_COMMAND_SIZE 13
typedef struct {
    int8_t drive_counts; /* ±127 is the driver's full current. */
} hil_rod_command;

static inline size_t hil_rod_command_encode(uint8_t *p, hil_stamp stamp, const hil_rod_command *v) {
    hil_put(p + 10, (uint64_t)v->drive_counts, 1);
    return hil_finish(p, 0x1890, 13, stamp);
}

static inline void hil_rod_command_decode(const uint8_t *p, hil_rod_command *v) {
    v->drive_counts = (int8_t)hil_get(p + 10, 1);
}

/* The motor's relay, which starts on. */
#define HIL_WHEEL_POWER_KIND 0x0a
#define HIL_WHEEL_POWER_SIZE 13
typedef struct {
    uint8_t enabled; /* 0 cuts off the motor and its drive, but not the tachometer. */
} hil_wheel_power;

static inline size_t hil_wheel_power_encode(uint8_t *p, hil_stamp stamp, const hil_wheel_power *v) {
    hil_put(p + 10, (uint64_t)v->enabled, 1);
    return hil_finish(p, 0x18a0, 13, stamp);
}

static inline void hil_wheel_power_decode(const uint8_t *p, hil_wheel_power *v) {
    v->enabled = (uint8_t)hil_get(p + 10, 1);
}

/* Ties the tick count to the calendar. */
#define HIL_SET_CLOCK_KIND 0x30
#define HIL_SET_CLOCK_SIZE 32
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    double tt_s; /* Terrestrial Time at tick 0, in seconds since J2000.0. */
    double ut1_s; /* UT1 at tick 0, likewise. */
} hil_set_clock;

static inline size_t hil_set_clock_encode(uint8_t *p, hil_stamp stamp, const hil_set_clock *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, hil_from_f64(v->tt_s), 8);
    hil_put(p + 22, hil_from_f64(v->ut1_s), 8);
    return hil_finish(p, 0x1b00, 32, stamp);
}

static inline void hil_set_clock_decode(const uint8_t *p, hil_set_clock *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->tt_s = hil_to_f64((uint64_t)hil_get(p + 14, 8));
    v->ut1_s = hil_to_f64((uint64_t)hil_get(p + 22, 8));
}

/* Restarts the on-board orbit from its state at `execute_tick`. */
#define HIL_SET_ORBIT_KIND 0x31
#define HIL_SET_ORBIT_SIZE 64
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    double position_m[3]; /* In J2000. */
    double velocity_m_s[3]; /* In J2000. */
} hil_set_orbit;

static inline size_t hil_set_orbit_encode(uint8_t *p, hil_stamp stamp, const hil_set_orbit *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    for (int i = 0; i < 3; i++) hil_put(p + 14 + 8 * i, hil_from_f64(v->position_m[i]), 8);
    for (int i = 0; i < 3; i++) hil_put(p + 38 + 8 * i, hil_from_f64(v->velocity_m_s[i]), 8);
    return hil_finish(p, 0x1b10, 64, stamp);
}

static inline void hil_set_orbit_decode(const uint8_t *p, hil_set_orbit *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    for (int i = 0; i < 3; i++) v->position_m[i] = hil_to_f64((uint64_t)hil_get(p + 14 + 8 * i, 8));
    for (int i = 0; i < 3; i++) v->velocity_m_s[i] = hil_to_f64((uint64_t)hil_get(p + 38 + 8 * i, 8));
}

/* Loads the on-board geomagnetic model. */
#define HIL_SET_FIELD_MODEL_KIND 0x32
#define HIL_SET_FIELD_MODEL_SIZE 208
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    float gauss_nt[48]; /* g10, g11, h11, g20 and so on. */
} hil_set_field_model;

static inline size_t hil_set_field_model_encode(uint8_t *p, hil_stamp stamp, const hil_set_field_model *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    for (int i = 0; i < 48; i++) hil_put(p + 14 + 4 * i, hil_from_f32(v->gauss_nt[i]), 4);
    return hil_finish(p, 0x1b20, 208, stamp);
}

static inline void hil_set_field_model_decode(const uint8_t *p, hil_set_field_model *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    for (int i = 0; i < 48; i++) v->gauss_nt[i] = hil_to_f32((uint32_t)hil_get(p + 14 + 4 * i, 4));
}

/* Replaces the attitude estimate, and resets its covariance. */
#define HIL_SET_ATTITUDE_KIND 0x33
#define HIL_SET_ATTITUDE_SIZE 48
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    double attitude[4]; /* Body to J2000. */
} hil_set_attitude;

static inline size_t hil_set_attitude_encode(uint8_t *p, hil_stamp stamp, const hil_set_attitude *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    for (int i = 0; i < 4; i++) hil_put(p + 14 + 8 * i, hil_from_f64(v->attitude[i]), 8);
    return hil_finish(p, 0x1b30, 48, stamp);
}

static inline void hil_set_attitude_decode(const uint8_t *p, hil_set_attitude *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    for (int i = 0; i < 4; i++) v->attitude[i] = hil_to_f64((uint64_t)hil_get(p + 14 + 8 * i, 8));
}

/* One head's guide stars, for the next `Slew` or `SetTarget`. */
#define HIL_LOAD_STARS_KIND 0x34
#define HIL_LOAD_STARS_SIZE 377
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint8_t count; /* How many stars follow, the best to track first. */
    double x[15]; /* J2000 direction, without aberration. */
    double y[15]; /* Likewise. */
    double z[15]; /* Likewise. */
} hil_load_stars;

static inline size_t hil_load_stars_encode(uint8_t *p, hil_stamp stamp, const hil_load_stars *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->count, 1);
    for (int i = 0; i < 15; i++) hil_put(p + 15 + 8 * i, hil_from_f64(v->x[i]), 8);
    for (int i = 0; i < 15; i++) hil_put(p + 135 + 8 * i, hil_from_f64(v->y[i]), 8);
    for (int i = 0; i < 15; i++) hil_put(p + 255 + 8 * i, hil_from_f64(v->z[i]), 8);
    return hil_finish(p, 0x1b40, 377, stamp);
}

static inline void hil_load_stars_decode(const uint8_t *p, hil_load_stars *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->count = (uint8_t)hil_get(p + 14, 1);
    for (int i = 0; i < 15; i++) v->x[i] = hil_to_f64((uint64_t)hil_get(p + 15 + 8 * i, 8));
    for (int i = 0; i < 15; i++) v->y[i] = hil_to_f64((uint64_t)hil_get(p + 135 + 8 * i, 8));
    for (int i = 0; i < 15; i++) v->z[i] = hil_to_f64((uint64_t)hil_get(p + 255 + 8 * i, 8));
}

/* Sets the attitude to hold, with no change of mode. */
#define HIL_SET_TARGET_KIND 0x35
#define HIL_SET_TARGET_SIZE 48
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    double target[4]; /* Body to J2000. */
} hil_set_target;

static inline size_t hil_set_target_encode(uint8_t *p, hil_stamp stamp, const hil_set_target *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    for (int i = 0; i < 4; i++) hil_put(p + 14 + 8 * i, hil_from_f64(v->target[i]), 8);
    return hil_finish(p, 0x1b50, 48, stamp);
}

static inline void hil_set_target_decode(const uint8_t *p, hil_set_target *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    for (int i = 0; i < 4; i++) v->target[i] = hil_to_f64((uint64_t)hil_get(p + 14 + 8 * i, 8));
}

/* Turns to a new target, unless the turn breaks the Sun limit. */
#define HIL_SLEW_KIND 0x36
#define HIL_SLEW_SIZE 48
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    double target[4]; /* Body to J2000. */
} hil_slew;

static inline size_t hil_slew_encode(uint8_t *p, hil_stamp stamp, const hil_slew *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    for (int i = 0; i < 4; i++) hil_put(p + 14 + 8 * i, hil_from_f64(v->target[i]), 8);
    return hil_finish(p, 0x1b60, 48, stamp);
}

static inline void hil_slew_decode(const uint8_t *p, hil_slew *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    for (int i = 0; i < 4; i++) v->target[i] = hil_to_f64((uint64_t)hil_get(p + 14 + 8 * i, 8));
}

/* Makes the present attitude the target. */
#define HIL_ABORT_SLEW_KIND 0x37
#define HIL_ABORT_SLEW_SIZE 16
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
} hil_abort_slew;

static inline size_t hil_abort_slew_encode(uint8_t *p, hil_stamp stamp, const hil_abort_slew *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    return hil_finish(p, 0x1b70, 16, stamp);
}

static inline void hil_abort_slew_decode(const uint8_t *p, hil_abort_slew *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
}

/* Enters a mode. */
#define HIL_SET_MODE_KIND 0x38
#define HIL_SET_MODE_SIZE 17
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint8_t mode; /* Its place among the spacecraft file's modes, from 0. */
} hil_set_mode;

static inline size_t hil_set_mode_encode(uint8_t *p, hil_stamp stamp, const hil_set_mode *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->mode, 1);
    return hil_finish(p, 0x1b80, 17, stamp);
}

static inline void hil_set_mode_decode(const uint8_t *p, hil_set_mode *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->mode = (uint8_t)hil_get(p + 14, 1);
}

/* Returns the attitude filter's covariance to its first value. */
#define HIL_RESET_FILTER_KIND 0x39
#define HIL_RESET_FILTER_SIZE 16
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
} hil_reset_filter;

static inline size_t hil_reset_filter_encode(uint8_t *p, hil_stamp stamp, const hil_reset_filter *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    return hil_finish(p, 0x1b90, 16, stamp);
}

static inline void hil_reset_filter_decode(const uint8_t *p, hil_reset_filter *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
}

/* Chooses the gyros that propagate the attitude. */
#define HIL_SELECT_GYROS_KIND 0x3a
#define HIL_SELECT_GYROS_SIZE 18
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint16_t mask; /* Bit n selects gyro n. */
} hil_select_gyros;

static inline size_t hil_select_gyros_encode(uint8_t *p, hil_stamp stamp, const hil_select_gyros *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->mask, 2);
    return hil_finish(p, 0x1ba0, 18, stamp);
}

static inline void hil_select_gyros_decode(const uint8_t *p, hil_select_gyros *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->mask = (uint16_t)hil_get(p + 14, 2);
}

/* Switches a function on or off. */
#define HIL_ENABLE_KIND 0x3b
#define HIL_ENABLE_SIZE 18
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint8_t function; /* Which one. */
    uint8_t enabled; /* 1 for on. */
} hil_enable;

static inline size_t hil_enable_encode(uint8_t *p, hil_stamp stamp, const hil_enable *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->function, 1);
    hil_put(p + 15, (uint64_t)v->enabled, 1);
    return hil_finish(p, 0x1bb0, 18, stamp);
}

static inline void hil_enable_decode(const uint8_t *p, hil_enable *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->function = (uint8_t)hil_get(p + 14, 1);
    v->enabled = (uint8_t)hil_get(p + 15, 1);
}

/* Chooses the wheels to use, and marks all others as failed. */
#define HIL_SELECT_WHEELS_KIND 0x3c
#define HIL_SELECT_WHEELS_SIZE 18
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint16_t mask; /* Bit n selects wheel n. */
} hil_select_wheels;

static inline size_t hil_select_wheels_encode(uint8_t *p, hil_stamp stamp, const hil_select_wheels *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->mask, 2);
    return hil_finish(p, 0x1bc0, 18, stamp);
}

static inline void hil_select_wheels_decode(const uint8_t *p, hil_select_wheels *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->mask = (uint16_t)hil_get(p + 14, 2);
}

/* Switches a fault rule on or off. */
#define HIL_ENABLE_RULE_KIND 0x3d
#define HIL_ENABLE_RULE_SIZE 18
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint8_t rule; /* Its place among the spacecraft file's rules, from 1. */
    uint8_t enabled; /* 1 for on. */
} hil_enable_rule;

static inline size_t hil_enable_rule_encode(uint8_t *p, hil_stamp stamp, const hil_enable_rule *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->rule, 1);
    hil_put(p + 15, (uint64_t)v->enabled, 1);
    return hil_finish(p, 0x1bd0, 18, stamp);
}

static inline void hil_enable_rule_decode(const uint8_t *p, hil_enable_rule *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->rule = (uint8_t)hil_get(p + 14, 1);
    v->enabled = (uint8_t)hil_get(p + 15, 1);
}

/* Forgets the latched causes, and which boxes have failed. */
#define HIL_CLEAR_FAULTS_KIND 0x3e
#define HIL_CLEAR_FAULTS_SIZE 16
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
} hil_clear_faults;

static inline size_t hil_clear_faults_encode(uint8_t *p, hil_stamp stamp, const hil_clear_faults *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    return hil_finish(p, 0x1be0, 16, stamp);
}

static inline void hil_clear_faults_decode(const uint8_t *p, hil_clear_faults *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
}

/* A fault in the first processor. */
#define HIL_COMPUTER_UPSET_KIND 0x2f
#define HIL_COMPUTER_UPSET_SIZE 20
typedef struct {
    uint8_t upset; /* What happens. */
    uint8_t active; /* 1 as it starts, and 0 as it ends. */
    uint8_t word; /* For `flipped_bits`: the word of protected memory. */
    uint8_t mask[5]; /* For `flipped_bits`: its bits, as 40 of them. */
} hil_computer_upset;

static inline size_t hil_computer_upset_encode(uint8_t *p, hil_stamp stamp, const hil_computer_upset *v) {
    hil_put(p + 10, (uint64_t)v->upset, 1);
    hil_put(p + 11, (uint64_t)v->active, 1);
    hil_put(p + 12, (uint64_t)v->word, 1);
    for (int i = 0; i < 5; i++) hil_put(p + 13 + 1 * i, (uint64_t)v->mask[i], 1);
    return hil_finish(p, 0x1af0, 20, stamp);
}

static inline void hil_computer_upset_decode(const uint8_t *p, hil_computer_upset *v) {
    v->upset = (uint8_t)hil_get(p + 10, 1);
    v->active = (uint8_t)hil_get(p + 11, 1);
    v->word = (uint8_t)hil_get(p + 12, 1);
    for (int i = 0; i < 5; i++) v->mask[i] = (uint8_t)hil_get(p + 13 + 1 * i, 1);
}

/* Mode, estimate and control. */
#define HIL_ATTITUDE_TELEMETRY_KIND 0x50
#define HIL_ATTITUDE_TELEMETRY_SIZE 153
typedef struct {
    uint8_t mode; /* The control mode, as the spacecraft file names it. */
    double attitude[4]; /* The estimated attitude. */
    double target[4]; /* The attitude to hold or slew to. */
    float rate_deg_s[3]; /* The estimated body rate. */
    float control_error_arcmin[3]; /* From the target to the estimate. */
    float attitude_sigma_arcmin[3]; /* The filter's 1σ attitude error. */
    float bias_sigma_deg_h[3]; /* The filter's 1σ gyro bias error, body axes. */
    float momentum_nms[3]; /* Total angular momentum, body axes. */
    float sun_angle_deg; /* From +Y to the on-board model's Sun. */
    float field_nt[3]; /* The on-board model's geomagnetic field, body axes. */
} hil_attitude_telemetry;

static inline size_t hil_attitude_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_attitude_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->mode, 1);
    for (int i = 0; i < 4; i++) hil_put(p + 11 + 8 * i, hil_from_f64(v->attitude[i]), 8);
    for (int i = 0; i < 4; i++) hil_put(p + 43 + 8 * i, hil_from_f64(v->target[i]), 8);
    for (int i = 0; i < 3; i++) hil_put(p + 75 + 4 * i, hil_from_f32(v->rate_deg_s[i]), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 87 + 4 * i, hil_from_f32(v->control_error_arcmin[i]), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 99 + 4 * i, hil_from_f32(v->attitude_sigma_arcmin[i]), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 111 + 4 * i, hil_from_f32(v->bias_sigma_deg_h[i]), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 123 + 4 * i, hil_from_f32(v->momentum_nms[i]), 4);
    hil_put(p + 135, hil_from_f32(v->sun_angle_deg), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 139 + 4 * i, hil_from_f32(v->field_nt[i]), 4);
    return hil_finish(p, 0x0d00, 153, stamp);
}

static inline void hil_attitude_telemetry_decode(const uint8_t *p, hil_attitude_telemetry *v) {
    v->mode = (uint8_t)hil_get(p + 10, 1);
    for (int i = 0; i < 4; i++) v->attitude[i] = hil_to_f64((uint64_t)hil_get(p + 11 + 8 * i, 8));
    for (int i = 0; i < 4; i++) v->target[i] = hil_to_f64((uint64_t)hil_get(p + 43 + 8 * i, 8));
    for (int i = 0; i < 3; i++) v->rate_deg_s[i] = hil_to_f32((uint32_t)hil_get(p + 75 + 4 * i, 4));
    for (int i = 0; i < 3; i++) v->control_error_arcmin[i] = hil_to_f32((uint32_t)hil_get(p + 87 + 4 * i, 4));
    for (int i = 0; i < 3; i++) v->attitude_sigma_arcmin[i] = hil_to_f32((uint32_t)hil_get(p + 99 + 4 * i, 4));
    for (int i = 0; i < 3; i++) v->bias_sigma_deg_h[i] = hil_to_f32((uint32_t)hil_get(p + 111 + 4 * i, 4));
    for (int i = 0; i < 3; i++) v->momentum_nms[i] = hil_to_f32((uint32_t)hil_get(p + 123 + 4 * i, 4));
    v->sun_angle_deg = hil_to_f32((uint32_t)hil_get(p + 135, 4));
    for (int i = 0; i < 3; i++) v->field_nt[i] = hil_to_f32((uint32_t)hil_get(p + 139 + 4 * i, 4));
}

/* Counters. */
#define HIL_HOUSEKEEPING_TELEMETRY_KIND 0x51
#define HIL_HOUSEKEEPING_TELEMETRY_SIZE 31
typedef struct {
    uint32_t commands_executed; /* Ground commands carried out. */
    uint32_t commands_rejected; /* Ground commands refused. */
    uint16_t commands_queued; /* Time-tagged commands now waiting. */
    uint8_t last_rejection; /* Why the last refused command was refused. */
    uint32_t filter_resets; /* Filter resets by command or by large residuals. */
    uint32_t bad_packets; /* Packets dropped as damaged, unknown or repeated. */
} hil_housekeeping_telemetry;

static inline size_t hil_housekeeping_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_housekeeping_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->commands_executed, 4);
    hil_put(p + 14, (uint64_t)v->commands_rejected, 4);
    hil_put(p + 18, (uint64_t)v->commands_queued, 2);
    hil_put(p + 20, (uint64_t)v->last_rejection, 1);
    hil_put(p + 21, (uint64_t)v->filter_resets, 4);
    hil_put(p + 25, (uint64_t)v->bad_packets, 4);
    return hil_finish(p, 0x0d10, 31, stamp);
}

static inline void hil_housekeeping_telemetry_decode(const uint8_t *p, hil_housekeeping_telemetry *v) {
    v->commands_executed = (uint32_t)hil_get(p + 10, 4);
    v->commands_rejected = (uint32_t)hil_get(p + 14, 4);
    v->commands_queued = (uint16_t)hil_get(p + 18, 2);
    v->last_rejection = (uint8_t)hil_get(p + 20, 1);
    v->filter_resets = (uint32_t)hil_get(p + 21, 4);
    v->bad_packets = (uint32_t)hil_get(p + 25, 4);
}

/* One gyro. */
#define HIL_GYRO_TELEMETRY_KIND 0x52
#define HIL_GYRO_TELEMETRY_SIZE 24
typedef struct {
    float gyro_rate_deg_s; /* The measured rate about the gyro's axis. */
    float gyro_bias_deg_h; /* The estimated bias about the gyro's axis. */
    uint8_t gyro_range; /* The range that it reports. */
    uint8_t gyro_in_use; /* 1 if it propagates the attitude. */
    uint8_t stale; /* 1 while the box's data is too old to use. */
    uint8_t failed; /* 1 once a rule or the ground has marked the box as failed. */
} hil_gyro_telemetry;

static inline size_t hil_gyro_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_gyro_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->gyro_rate_deg_s), 4);
    hil_put(p + 14, hil_from_f32(v->gyro_bias_deg_h), 4);
    hil_put(p + 18, (uint64_t)v->gyro_range, 1);
    hil_put(p + 19, (uint64_t)v->gyro_in_use, 1);
    hil_put(p + 20, (uint64_t)v->stale, 1);
    hil_put(p + 21, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0d20, 24, stamp);
}

static inline void hil_gyro_telemetry_decode(const uint8_t *p, hil_gyro_telemetry *v) {
    v->gyro_rate_deg_s = hil_to_f32((uint32_t)hil_get(p + 10, 4));
    v->gyro_bias_deg_h = hil_to_f32((uint32_t)hil_get(p + 14, 4));
    v->gyro_range = (uint8_t)hil_get(p + 18, 1);
    v->gyro_in_use = (uint8_t)hil_get(p + 19, 1);
    v->stale = (uint8_t)hil_get(p + 20, 1);
    v->failed = (uint8_t)hil_get(p + 21, 1);
}

/* One star tracker head. */
#define HIL_TRACKER_TELEMETRY_KIND 0x53
#define HIL_TRACKER_TELEMETRY_SIZE 20
typedef struct {
    uint8_t star_state; /* How far its stars are from use. */
    uint8_t stars_tracked; /* Identified stars in its last frame's windows. */
    float star_residual_arcsec; /* The largest of their residuals; NaN with no star. */
    uint8_t stale; /* 1 while the box's data is too old to use. */
    uint8_t failed; /* 1 once a rule or the ground has marked the box as failed. */
} hil_tracker_telemetry;

static inline size_t hil_tracker_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_tracker_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->star_state, 1);
    hil_put(p + 11, (uint64_t)v->stars_tracked, 1);
    hil_put(p + 12, hil_from_f32(v->star_residual_arcsec), 4);
    hil_put(p + 16, (uint64_t)v->stale, 1);
    hil_put(p + 17, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0d30, 20, stamp);
}

static inline void hil_tracker_telemetry_decode(const uint8_t *p, hil_tracker_telemetry *v) {
    v->star_state = (uint8_t)hil_get(p + 10, 1);
    v->stars_tracked = (uint8_t)hil_get(p + 11, 1);
    v->star_residual_arcsec = hil_to_f32((uint32_t)hil_get(p + 12, 4));
    v->stale = (uint8_t)hil_get(p + 16, 1);
    v->failed = (uint8_t)hil_get(p + 17, 1);
}

/* One Sun sensor. */
#define HIL_SUN_TELEMETRY_KIND 0x54
#define HIL_SUN_TELEMETRY_SIZE 31
typedef struct {
    uint8_t sun_present; /* 1 if it sees the Sun. */
    float measured_sun_angle_deg; /* From +Y to the Sun that it sees; else NaN. */
    float measured_sun[3]; /* The direction of that Sun, body axes; else NaN. */
    uint8_t stale; /* 1 while the box's data is too old to use. */
    uint8_t failed; /* 1 once a rule or the ground has marked the box as failed. */
} hil_sun_telemetry;

static inline size_t hil_sun_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_sun_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->sun_present, 1);
    hil_put(p + 11, hil_from_f32(v->measured_sun_angle_deg), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 15 + 4 * i, hil_from_f32(v->measured_sun[i]), 4);
    hil_put(p + 27, (uint64_t)v->stale, 1);
    hil_put(p + 28, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0d40, 31, stamp);
}

static inline void hil_sun_telemetry_decode(const uint8_t *p, hil_sun_telemetry *v) {
    v->sun_present = (uint8_t)hil_get(p + 10, 1);
    v->measured_sun_angle_deg = hil_to_f32((uint32_t)hil_get(p + 11, 4));
    for (int i = 0; i < 3; i++) v->measured_sun[i] = hil_to_f32((uint32_t)hil_get(p + 15 + 4 * i, 4));
    v->stale = (uint8_t)hil_get(p + 27, 1);
    v->failed = (uint8_t)hil_get(p + 28, 1);
}

/* One magnetometer. */
#define HIL_MAGNETOMETER_TELEMETRY_KIND 0x55
#define HIL_MAGNETOMETER_TELEMETRY_SIZE 26
typedef struct {
    float measured_field_nt[3]; /* Its reading less the rods' field, body axes. */
    uint8_t stale; /* 1 while the box's data is too old to use. */
    uint8_t failed; /* 1 once a rule or the ground has marked the box as failed. */
} hil_magnetometer_telemetry;

static inline size_t hil_magnetometer_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_magnetometer_telemetry *v) {
    for (int i = 0; i < 3; i++) hil_put(p + 10 + 4 * i, hil_from_f32(v->measured_field_nt[i]), 4);
    hil_put(p + 22, (uint64_t)v->stale, 1);
    hil_put(p + 23, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0d50, 26, stamp);
}

static inline void hil_magnetometer_telemetry_decode(const uint8_t *p, hil_magnetometer_telemetry *v) {
    for (int i = 0; i < 3; i++) v->measured_field_nt[i] = hil_to_f32((uint32_t)hil_get(p + 10 + 4 * i, 4));
    v->stale = (uint8_t)hil_get(p + 22, 1);
    v->failed = (uint8_t)hil_get(p + 23, 1);
}

/* One wheel. */
#define HIL_WHEEL_TELEMETRY_KIND 0x56
#define HIL_WHEEL_TELEMETRY_SIZE 27
typedef struct {
    float wheel_speed_rpm; /* The speed from its tachometer. */
    float wheel_target_rpm; /* The speed that the speed loop aims at. */
    float motor_torque_nm; /* The commanded motor torque. */
    uint8_t wheel_driven; /* 1 while its speed loop runs. */
    uint8_t stale; /* 1 while the box's data is too old to use. */
    uint8_t failed; /* 1 once a rule or the ground has marked the box as failed. */
} hil_wheel_telemetry;

static inline size_t hil_wheel_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_wheel_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->wheel_speed_rpm), 4);
    hil_put(p + 14, hil_from_f32(v->wheel_target_rpm), 4);
    hil_put(p + 18, hil_from_f32(v->motor_torque_nm), 4);
    hil_put(p + 22, (uint64_t)v->wheel_driven, 1);
    hil_put(p + 23, (uint64_t)v->stale, 1);
    hil_put(p + 24, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0d60, 27, stamp);
}

static inline void hil_wheel_telemetry_decode(const uint8_t *p, hil_wheel_telemetry *v) {
    v->wheel_speed_rpm = hil_to_f32((uint32_t)hil_get(p + 10, 4));
    v->wheel_target_rpm = hil_to_f32((uint32_t)hil_get(p + 14, 4));
    v->motor_torque_nm = hil_to_f32((uint32_t)hil_get(p + 18, 4));
    v->wheel_driven = (uint8_t)hil_get(p + 22, 1);
    v->stale = (uint8_t)hil_get(p + 23, 1);
    v->failed = (uint8_t)hil_get(p + 24, 1);
}

/* One torque rod. */
#define HIL_ROD_TELEMETRY_KIND 0x57
#define HIL_ROD_TELEMETRY_SIZE 16
typedef struct {
    float dipole_am2; /* The commanded dipole. */
} hil_rod_telemetry;

static inline size_t hil_rod_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_rod_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->dipole_am2), 4);
    return hil_finish(p, 0x0d70, 16, stamp);
}

static inline void hil_rod_telemetry_decode(const uint8_t *p, hil_rod_telemetry *v) {
    v->dipole_am2 = hil_to_f32((uint32_t)hil_get(p + 10, 4));
}

/* Fault detection and safe-hold. */
#define HIL_SAFETY_TELEMETRY_KIND 0x58
#define HIL_SAFETY_TELEMETRY_SIZE 38
typedef struct {
    uint32_t alarms; /* How often a fault rule has tripped. */
    uint8_t first_cause; /* The first rule to trip, latched. */
    uint8_t first_cause_box; /* The box that it named, latched. */
    uint8_t safe_hold_cause; /* The first to cause safe-hold, latched. */
    uint8_t processor; /* The one in control. */
    uint32_t corrected_bits; /* Memory errors that it has corrected. */
    uint8_t attitude_known; /* 0 from safe-hold until the ground gives an attitude. */
    uint8_t star_updates; /* 1 while they are enabled. */
    float safe_hold_rate_deg_s[3]; /* From one gyro and the Sun; else NaN. */
} hil_safety_telemetry;

static inline size_t hil_safety_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_safety_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->alarms, 4);
    hil_put(p + 14, (uint64_t)v->first_cause, 1);
    hil_put(p + 15, (uint64_t)v->first_cause_box, 1);
    hil_put(p + 16, (uint64_t)v->safe_hold_cause, 1);
    hil_put(p + 17, (uint64_t)v->processor, 1);
    hil_put(p + 18, (uint64_t)v->corrected_bits, 4);
    hil_put(p + 22, (uint64_t)v->attitude_known, 1);
    hil_put(p + 23, (uint64_t)v->star_updates, 1);
    for (int i = 0; i < 3; i++) hil_put(p + 24 + 4 * i, hil_from_f32(v->safe_hold_rate_deg_s[i]), 4);
    return hil_finish(p, 0x0d80, 38, stamp);
}

static inline void hil_safety_telemetry_decode(const uint8_t *p, hil_safety_telemetry *v) {
    v->alarms = (uint32_t)hil_get(p + 10, 4);
    v->first_cause = (uint8_t)hil_get(p + 14, 1);
    v->first_cause_box = (uint8_t)hil_get(p + 15, 1);
    v->safe_hold_cause = (uint8_t)hil_get(p + 16, 1);
    v->processor = (uint8_t)hil_get(p + 17, 1);
    v->corrected_bits = (uint32_t)hil_get(p + 18, 4);
    v->attitude_known = (uint8_t)hil_get(p + 22, 1);
    v->star_updates = (uint8_t)hil_get(p + 23, 1);
    for (int i = 0; i < 3; i++) v->safe_hold_rate_deg_s[i] = hil_to_f32((uint32_t)hil_get(p + 24 + 4 * i, 4));
}

/* What became of a ground command. */
#define HIL_COMMAND_REPORT_KIND 0x70
#define HIL_COMMAND_REPORT_SIZE 22
typedef struct {
    uint16_t apid; /* The command's APID. */
    uint16_t sequence; /* The command's sequence count. */
    uint8_t outcome; /* A queued command gets a second report later. */
    uint8_t reason; /* Why it was refused. */
    float value; /* For `sun_limit`, the worst Sun angle on the way, in degrees. */
} hil_command_report;

static inline size_t hil_command_report_encode(uint8_t *p, hil_stamp stamp, const hil_command_report *v) {
    hil_put(p + 10, (uint64_t)v->apid, 2);
    hil_put(p + 12, (uint64_t)v->sequence, 2);
    hil_put(p + 14, (uint64_t)v->outcome, 1);
    hil_put(p + 15, (uint64_t)v->reason, 1);
    hil_put(p + 16, hil_from_f32(v->value), 4);
    return hil_finish(p, 0x0f00, 22, stamp);
}

static inline void hil_command_report_decode(const uint8_t *p, hil_command_report *v) {
    v->apid = (uint16_t)hil_get(p + 10, 2);
    v->sequence = (uint16_t)hil_get(p + 12, 2);
    v->outcome = (uint8_t)hil_get(p + 14, 1);
    v->reason = (uint8_t)hil_get(p + 15, 1);
    v->value = hil_to_f32((uint32_t)hil_get(p + 16, 4));
}

/* Something that the flight software did by itself. */
#define HIL_EVENT_KIND 0x71
#define HIL_EVENT_SIZE 18
typedef struct {
    uint8_t code; /* What happened. */
    uint8_t index; /* The mode or the tracker head that it concerns. */
    float value; /* A time (s), Sun angle (°), count, residual (″) or speed (m/s). */
} hil_event;

static inline size_t hil_event_encode(uint8_t *p, hil_stamp stamp, const hil_event *v) {
    hil_put(p + 10, (uint64_t)v->code, 1);
    hil_put(p + 11, (uint64_t)v->index, 1);
    hil_put(p + 12, hil_from_f32(v->value), 4);
    return hil_finish(p, 0x0f10, 18, stamp);
}

static inline void hil_event_decode(const uint8_t *p, hil_event *v) {
    v->code = (uint8_t)hil_get(p + 10, 1);
    v->index = (uint8_t)hil_get(p + 11, 1);
    v->value = hil_to_f32((uint32_t)hil_get(p + 12, 4));
}

/* A fault rule has tripped. */
#define HIL_ALARM_KIND 0x72
#define HIL_ALARM_SIZE 19
typedef struct {
    uint8_t rule; /* Its place among the spacecraft file's rules, from 1. */
    uint8_t box; /* Its place among the file's boxes, from 1; or 0. */
    uint8_t response; /* What was done. */
    float value; /* What the rule measured, in the unit of its limit. */
} hil_alarm;

static inline size_t hil_alarm_encode(uint8_t *p, hil_stamp stamp, const hil_alarm *v) {
    hil_put(p + 10, (uint64_t)v->rule, 1);
    hil_put(p + 11, (uint64_t)v->box, 1);
    hil_put(p + 12, (uint64_t)v->response, 1);
    hil_put(p + 13, hil_from_f32(v->value), 4);
    return hil_finish(p, 0x0f20, 19, stamp);
}

static inline void hil_alarm_decode(const uint8_t *p, hil_alarm *v) {
    v->rule = (uint8_t)hil_get(p + 10, 1);
    v->box = (uint8_t)hil_get(p + 11, 1);
    v->response = (uint8_t)hil_get(p + 12, 1);
    v->value = hil_to_f32((uint32_t)hil_get(p + 13, 4));
}

/* One pulse, from now. */
#define HIL_THRUSTER_COMMAND_KIND 0x0b
#define HIL_THRUSTER_COMMAND_SIZE 15
typedef struct {
    uint16_t on_time_ms; /* Its length. */
    uint8_t isolated; /* 1 shuts its latch valve, which stops a leak too. */
} hil_thruster_command;

static inline size_t hil_thruster_command_encode(uint8_t *p, hil_stamp stamp, const hil_thruster_command *v) {
    hil_put(p + 10, (uint64_t)v->on_time_ms, 2);
    hil_put(p + 12, (uint64_t)v->isolated, 1);
    return hil_finish(p, 0x18b0, 15, stamp);
}

static inline void hil_thruster_command_decode(const uint8_t *p, hil_thruster_command *v) {
    v->on_time_ms = (uint16_t)hil_get(p + 10, 2);
    v->isolated = (uint8_t)hil_get(p + 12, 1);
}

/* Velocity, at 8 Hz. */
#define HIL_ACCELEROMETER_DATA_KIND 0x0c
#define HIL_ACCELEROMETER_DATA_SIZE 24
typedef struct {
    uint32_t pulses[3]; /* Running counts along the sensor's axes. They wrap. */
} hil_accelerometer_data;

static inline size_t hil_accelerometer_data_encode(uint8_t *p, hil_stamp stamp, const hil_accelerometer_data *v) {
    for (int i = 0; i < 3; i++) hil_put(p + 10 + 4 * i, (uint64_t)v->pulses[i], 4);
    return hil_finish(p, 0x08c0, 24, stamp);
}

static inline void hil_accelerometer_data_decode(const uint8_t *p, hil_accelerometer_data *v) {
    for (int i = 0; i < 3; i++) v->pulses[i] = (uint32_t)hil_get(p + 10 + 4 * i, 4);
}

/* The Earth's centre, at 1 Hz. */
#define HIL_EARTH_DATA_KIND 0x0d
#define HIL_EARTH_DATA_SIZE 21
typedef struct {
    uint8_t seen; /* 1 if the rest is valid. */
    int32_t x_counts; /* Its angle toward the sensor's X, in µrad. */
    int32_t y_counts; /* Toward its Y. */
} hil_earth_data;

static inline size_t hil_earth_data_encode(uint8_t *p, hil_stamp stamp, const hil_earth_data *v) {
    hil_put(p + 10, (uint64_t)v->seen, 1);
    hil_put(p + 11, (uint64_t)v->x_counts, 4);
    hil_put(p + 15, (uint64_t)v->y_counts, 4);
    return hil_finish(p, 0x08d0, 21, stamp);
}

static inline void hil_earth_data_decode(const uint8_t *p, hil_earth_data *v) {
    v->seen = (uint8_t)hil_get(p + 10, 1);
    v->x_counts = (int32_t)hil_get(p + 11, 4);
    v->y_counts = (int32_t)hil_get(p + 15, 4);
}

/* One epoch's measurements. */
#define HIL_GPS_DATA_KIND 0x0e
#define HIL_GPS_DATA_SIZE 67
typedef struct {
    uint8_t count; /* How many satellites follow. */
    uint8_t satellite[6]; /* Its number, from 0. */
    uint32_t range_counts[6]; /* Pseudorange, in cm. */
    int32_t rate_counts[6]; /* Delta range over its time, in 0.1 mm/s. */
} hil_gps_data;

static inline size_t hil_gps_data_encode(uint8_t *p, hil_stamp stamp, const hil_gps_data *v) {
    hil_put(p + 10, (uint64_t)v->count, 1);
    for (int i = 0; i < 6; i++) hil_put(p + 11 + 1 * i, (uint64_t)v->satellite[i], 1);
    for (int i = 0; i < 6; i++) hil_put(p + 17 + 4 * i, (uint64_t)v->range_counts[i], 4);
    for (int i = 0; i < 6; i++) hil_put(p + 41 + 4 * i, (uint64_t)v->rate_counts[i], 4);
    return hil_finish(p, 0x08e0, 67, stamp);
}

static inline void hil_gps_data_decode(const uint8_t *p, hil_gps_data *v) {
    v->count = (uint8_t)hil_get(p + 10, 1);
    for (int i = 0; i < 6; i++) v->satellite[i] = (uint8_t)hil_get(p + 11 + 1 * i, 1);
    for (int i = 0; i < 6; i++) v->range_counts[i] = (uint32_t)hil_get(p + 17 + 4 * i, 4);
    for (int i = 0; i < 6; i++) v->rate_counts[i] = (int32_t)hil_get(p + 41 + 4 * i, 4);
}

/* The target's port, at 1 Hz. */
#define HIL_RADAR_DATA_KIND 0x0f
#define HIL_RADAR_DATA_SIZE 25
typedef struct {
    uint8_t seen; /* 1 if the rest is valid. */
    uint32_t range_counts; /* From our port, in 0.1 mm. */
    int32_t x_counts; /* Its angle toward the sensor's X, in µrad. */
    int32_t y_counts; /* Toward its Y. */
} hil_radar_data;

static inline size_t hil_radar_data_encode(uint8_t *p, hil_stamp stamp, const hil_radar_data *v) {
    hil_put(p + 10, (uint64_t)v->seen, 1);
    hil_put(p + 11, (uint64_t)v->range_counts, 4);
    hil_put(p + 15, (uint64_t)v->x_counts, 4);
    hil_put(p + 19, (uint64_t)v->y_counts, 4);
    return hil_finish(p, 0x08f0, 25, stamp);
}

static inline void hil_radar_data_decode(const uint8_t *p, hil_radar_data *v) {
    v->seen = (uint8_t)hil_get(p + 10, 1);
    v->range_counts = (uint32_t)hil_get(p + 11, 4);
    v->x_counts = (int32_t)hil_get(p + 15, 4);
    v->y_counts = (int32_t)hil_get(p + 19, 4);
}

/* Its pose, at 1 Hz. */
#define HIL_PROXIMITY_DATA_KIND 0x10
#define HIL_PROXIMITY_DATA_SIZE 37
typedef struct {
    uint8_t seen; /* 1 if the rest is valid. */
    int32_t position_counts[3]; /* Port to port, sensor axes, in 0.1 mm. */
    int32_t rotation_counts[3]; /* From our body to the target's, likewise, µrad. */
} hil_proximity_data;

static inline size_t hil_proximity_data_encode(uint8_t *p, hil_stamp stamp, const hil_proximity_data *v) {
    hil_put(p + 10, (uint64_t)v->seen, 1);
    for (int i = 0; i < 3; i++) hil_put(p + 11 + 4 * i, (uint64_t)v->position_counts[i], 4);
    for (int i = 0; i < 3; i++) hil_put(p + 23 + 4 * i, (uint64_t)v->rotation_counts[i], 4);
    return hil_finish(p, 0x0900, 37, stamp);
}

static inline void hil_proximity_data_decode(const uint8_t *p, hil_proximity_data *v) {
    v->seen = (uint8_t)hil_get(p + 10, 1);
    for (int i = 0; i < 3; i++) v->position_counts[i] = (int32_t)hil_get(p + 11 + 4 * i, 4);
    for (int i = 0; i < 3; i++) v->rotation_counts[i] = (int32_t)hil_get(p + 23 + 4 * i, 4);
}

/* The docking latch, at 1 Hz. */
#define HIL_LATCH_DATA_KIND 0x11
#define HIL_LATCH_DATA_SIZE 13
typedef struct {
    uint8_t captured; /* 1 while it holds the target. */
} hil_latch_data;

static inline size_t hil_latch_data_encode(uint8_t *p, hil_stamp stamp, const hil_latch_data *v) {
    hil_put(p + 10, (uint64_t)v->captured, 1);
    return hil_finish(p, 0x0910, 13, stamp);
}

static inline void hil_latch_data_decode(const uint8_t *p, hil_latch_data *v) {
    v->captured = (uint8_t)hil_get(p + 10, 1);
}

/* Arms or opens it. */
#define HIL_LATCH_COMMAND_KIND 0x12
#define HIL_LATCH_COMMAND_SIZE 13
typedef struct {
    uint8_t armed; /* 1 closes it on a target in its reach. 0 lets go. */
} hil_latch_command;

static inline size_t hil_latch_command_encode(uint8_t *p, hil_stamp stamp, const hil_latch_command *v) {
    hil_put(p + 10, (uint64_t)v->armed, 1);
    return hil_finish(p, 0x1920, 13, stamp);
}

static inline void hil_latch_command_decode(const uint8_t *p, hil_latch_command *v) {
    v->armed = (uint8_t)hil_get(p + 10, 1);
}

/* Starts an approach. */
#define HIL_LOAD_ROUTE_KIND 0x40
#define HIL_LOAD_ROUTE_SIZE 213
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    float axis_deg; /* Of the final approach, from Hill +X toward +Z. */
    uint8_t count; /* How many waypoints follow. */
    uint32_t ticks[12]; /* When to be at each. */
    float x_m[12]; /* Hill X, bent along the orbit. */
    float y_m[12]; /* Hill Y. */
    float z_m[12]; /* Hill Z. */
} hil_load_route;

static inline size_t hil_load_route_encode(uint8_t *p, hil_stamp stamp, const hil_load_route *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, hil_from_f32(v->axis_deg), 4);
    hil_put(p + 18, (uint64_t)v->count, 1);
    for (int i = 0; i < 12; i++) hil_put(p + 19 + 4 * i, (uint64_t)v->ticks[i], 4);
    for (int i = 0; i < 12; i++) hil_put(p + 67 + 4 * i, hil_from_f32(v->x_m[i]), 4);
    for (int i = 0; i < 12; i++) hil_put(p + 115 + 4 * i, hil_from_f32(v->y_m[i]), 4);
    for (int i = 0; i < 12; i++) hil_put(p + 163 + 4 * i, hil_from_f32(v->z_m[i]), 4);
    return hil_finish(p, 0x1c00, 213, stamp);
}

static inline void hil_load_route_decode(const uint8_t *p, hil_load_route *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->axis_deg = hil_to_f32((uint32_t)hil_get(p + 14, 4));
    v->count = (uint8_t)hil_get(p + 18, 1);
    for (int i = 0; i < 12; i++) v->ticks[i] = (uint32_t)hil_get(p + 19 + 4 * i, 4);
    for (int i = 0; i < 12; i++) v->x_m[i] = hil_to_f32((uint32_t)hil_get(p + 67 + 4 * i, 4));
    for (int i = 0; i < 12; i++) v->y_m[i] = hil_to_f32((uint32_t)hil_get(p + 115 + 4 * i, 4));
    for (int i = 0; i < 12; i++) v->z_m[i] = hil_to_f32((uint32_t)hil_get(p + 163 + 4 * i, 4));
}

/* Navigation and guidance. */
#define HIL_RENDEZVOUS_TELEMETRY_KIND 0x59
#define HIL_RENDEZVOUS_TELEMETRY_SIZE 71
typedef struct {
    uint8_t navigation; /* The sensor in use. */
    double relative_position_m[3]; /* Port to port, Hill axes. */
    float relative_velocity_m_s[3]; /* Of the centres of mass, Hill axes. */
    float guidance_error_m[3]; /* From the reference to the estimate, Hill axes. */
    float burn_planned_m_s; /* The last waypoint's burn, along X. */
    float burn_achieved_m_s; /* What it is found to have given; NaN until then. */
    uint16_t recoveries; /* Standard recoveries begun. */
} hil_rendezvous_telemetry;

static inline size_t hil_rendezvous_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_rendezvous_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->navigation, 1);
    for (int i = 0; i < 3; i++) hil_put(p + 11 + 8 * i, hil_from_f64(v->relative_position_m[i]), 8);
    for (int i = 0; i < 3; i++) hil_put(p + 35 + 4 * i, hil_from_f32(v->relative_velocity_m_s[i]), 4);
    for (int i = 0; i < 3; i++) hil_put(p + 47 + 4 * i, hil_from_f32(v->guidance_error_m[i]), 4);
    hil_put(p + 59, hil_from_f32(v->burn_planned_m_s), 4);
    hil_put(p + 63, hil_from_f32(v->burn_achieved_m_s), 4);
    hil_put(p + 67, (uint64_t)v->recoveries, 2);
    return hil_finish(p, 0x0d90, 71, stamp);
}

static inline void hil_rendezvous_telemetry_decode(const uint8_t *p, hil_rendezvous_telemetry *v) {
    v->navigation = (uint8_t)hil_get(p + 10, 1);
    for (int i = 0; i < 3; i++) v->relative_position_m[i] = hil_to_f64((uint64_t)hil_get(p + 11 + 8 * i, 8));
    for (int i = 0; i < 3; i++) v->relative_velocity_m_s[i] = hil_to_f32((uint32_t)hil_get(p + 35 + 4 * i, 4));
    for (int i = 0; i < 3; i++) v->guidance_error_m[i] = hil_to_f32((uint32_t)hil_get(p + 47 + 4 * i, 4));
    v->burn_planned_m_s = hil_to_f32((uint32_t)hil_get(p + 59, 4));
    v->burn_achieved_m_s = hil_to_f32((uint32_t)hil_get(p + 63, 4));
    v->recoveries = (uint16_t)hil_get(p + 67, 2);
}

/* One thruster. */
#define HIL_THRUSTER_TELEMETRY_KIND 0x5a
#define HIL_THRUSTER_TELEMETRY_SIZE 17
typedef struct {
    float on_time_s; /* Commanded so far. */
    uint8_t failed; /* 1 once a rule has marked it as failed. */
} hil_thruster_telemetry;

static inline size_t hil_thruster_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_thruster_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->on_time_s), 4);
    hil_put(p + 14, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0da0, 17, stamp);
}

static inline void hil_thruster_telemetry_decode(const uint8_t *p, hil_thruster_telemetry *v) {
    v->on_time_s = hil_to_f32((uint32_t)hil_get(p + 10, 4));
    v->failed = (uint8_t)hil_get(p + 14, 1);
}

/* A MEMS gyro's rate, at 8 Hz. */
#define HIL_RATE_DATA_KIND 0x13
#define HIL_RATE_DATA_SIZE 14
typedef struct {
    int16_t rate_counts; /* The mean over the last cycle. ±32767 is its range. */
} hil_rate_data;

static inline size_t hil_rate_data_encode(uint8_t *p, hil_stamp stamp, const hil_rate_data *v) {
    hil_put(p + 10, (uint64_t)v->rate_counts, 2);
    return hil_finish(p, 0x0930, 14, stamp);
}

static inline void hil_rate_data_decode(const uint8_t *p, hil_rate_data *v) {
    v->rate_counts = (int16_t)hil_get(p + 10, 2);
}

/* A photocell, at 1 Hz. */
#define HIL_LIGHT_DATA_KIND 0x14
#define HIL_LIGHT_DATA_SIZE 14
typedef struct {
    uint16_t light_counts; /* 2048 is the Sun straight ahead. It saturates at 4095. */
} hil_light_data;

static inline size_t hil_light_data_encode(uint8_t *p, hil_stamp stamp, const hil_light_data *v) {
    hil_put(p + 10, (uint64_t)v->light_counts, 2);
    return hil_finish(p, 0x0940, 14, stamp);
}

static inline void hil_light_data_decode(const uint8_t *p, hil_light_data *v) {
    v->light_counts = (uint16_t)hil_get(p + 10, 2);
}

/* One solution. */
#define HIL_ATTITUDE_DATA_KIND 0x15
#define HIL_ATTITUDE_DATA_SIZE 31
typedef struct {
    uint8_t valid; /* 1 if the rest is valid. */
    uint16_t age_ticks; /* From the middle of the exposure to this packet's time stamp. */
    int32_t attitude_counts[4]; /* From the head's axes to J2000, in 1e-9. */
} hil_attitude_data;

static inline size_t hil_attitude_data_encode(uint8_t *p, hil_stamp stamp, const hil_attitude_data *v) {
    hil_put(p + 10, (uint64_t)v->valid, 1);
    hil_put(p + 11, (uint64_t)v->age_ticks, 2);
    for (int i = 0; i < 4; i++) hil_put(p + 13 + 4 * i, (uint64_t)v->attitude_counts[i], 4);
    return hil_finish(p, 0x0950, 31, stamp);
}

static inline void hil_attitude_data_decode(const uint8_t *p, hil_attitude_data *v) {
    v->valid = (uint8_t)hil_get(p + 10, 1);
    v->age_ticks = (uint16_t)hil_get(p + 11, 2);
    for (int i = 0; i < 4; i++) v->attitude_counts[i] = (int32_t)hil_get(p + 13 + 4 * i, 4);
}

/* A navigation solution. */
#define HIL_GPS_FIX_KIND 0x16
#define HIL_GPS_FIX_SIZE 58
typedef struct {
    uint8_t valid; /* 1 if the rest is valid. */
    double gps_time_s; /* Since 1980-01-06, at this packet's time stamp. */
    int8_t leap_s; /* GPS time less UTC. */
    double position_m[3]; /* Earth-fixed. */
    float velocity_m_s[3]; /* Earth-fixed. */
} hil_gps_fix;

static inline size_t hil_gps_fix_encode(uint8_t *p, hil_stamp stamp, const hil_gps_fix *v) {
    hil_put(p + 10, (uint64_t)v->valid, 1);
    hil_put(p + 11, hil_from_f64(v->gps_time_s), 8);
    hil_put(p + 19, (uint64_t)v->leap_s, 1);
    for (int i = 0; i < 3; i++) hil_put(p + 20 + 8 * i, hil_from_f64(v->position_m[i]), 8);
    for (int i = 0; i < 3; i++) hil_put(p + 44 + 4 * i, hil_from_f32(v->velocity_m_s[i]), 4);
    return hil_finish(p, 0x0960, 58, stamp);
}

static inline void hil_gps_fix_decode(const uint8_t *p, hil_gps_fix *v) {
    v->valid = (uint8_t)hil_get(p + 10, 1);
    v->gps_time_s = hil_to_f64((uint64_t)hil_get(p + 11, 8));
    v->leap_s = (int8_t)hil_get(p + 19, 1);
    for (int i = 0; i < 3; i++) v->position_m[i] = hil_to_f64((uint64_t)hil_get(p + 20 + 8 * i, 8));
    for (int i = 0; i < 3; i++) v->velocity_m_s[i] = hil_to_f32((uint32_t)hil_get(p + 44 + 4 * i, 4));
}

/* An encoder's speed, at 32 Hz. */
#define HIL_WHEEL_SPEED_DATA_KIND 0x17
#define HIL_WHEEL_SPEED_DATA_SIZE 16
typedef struct {
    int32_t speed_counts; /* In 0.001 rpm. */
} hil_wheel_speed_data;

static inline size_t hil_wheel_speed_data_encode(uint8_t *p, hil_stamp stamp, const hil_wheel_speed_data *v) {
    hil_put(p + 10, (uint64_t)v->speed_counts, 4);
    return hil_finish(p, 0x0970, 16, stamp);
}

static inline void hil_wheel_speed_data_decode(const uint8_t *p, hil_wheel_speed_data *v) {
    v->speed_counts = (int32_t)hil_get(p + 10, 4);
}

/* For its own loop. */
#define HIL_WHEEL_SPEED_COMMAND_KIND 0x18
#define HIL_WHEEL_SPEED_COMMAND_SIZE 16
typedef struct {
    int32_t speed_counts; /* In 0.001 rpm. It coasts after 1 s without one. */
} hil_wheel_speed_command;

static inline size_t hil_wheel_speed_command_encode(uint8_t *p, hil_stamp stamp, const hil_wheel_speed_command *v) {
    hil_put(p + 10, (uint64_t)v->speed_counts, 4);
    return hil_finish(p, 0x1980, 16, stamp);
}

static inline void hil_wheel_speed_command_decode(const uint8_t *p, hil_wheel_speed_command *v) {
    v->speed_counts = (int32_t)hil_get(p + 10, 4);
}

/* What a user's box measures. */
#define HIL_USER_DATA_KIND 0x19
#define HIL_USER_DATA_SIZE 76
typedef struct {
    double values[8]; /* As its plug-in defines them. */
} hil_user_data;

static inline size_t hil_user_data_encode(uint8_t *p, hil_stamp stamp, const hil_user_data *v) {
    for (int i = 0; i < 8; i++) hil_put(p + 10 + 8 * i, hil_from_f64(v->values[i]), 8);
    return hil_finish(p, 0x0990, 76, stamp);
}

static inline void hil_user_data_decode(const uint8_t *p, hil_user_data *v) {
    for (int i = 0; i < 8; i++) v->values[i] = hil_to_f64((uint64_t)hil_get(p + 10 + 8 * i, 8));
}

/* What it is told. */
#define HIL_USER_COMMAND_KIND 0x1a
#define HIL_USER_COMMAND_SIZE 76
typedef struct {
    double values[8]; /* As its plug-in defines them. */
} hil_user_command;

static inline size_t hil_user_command_encode(uint8_t *p, hil_stamp stamp, const hil_user_command *v) {
    for (int i = 0; i < 8; i++) hil_put(p + 10 + 8 * i, hil_from_f64(v->values[i]), 8);
    return hil_finish(p, 0x19a0, 76, stamp);
}

static inline void hil_user_command_decode(const uint8_t *p, hil_user_command *v) {
    for (int i = 0; i < 8; i++) v->values[i] = hil_to_f64((uint64_t)hil_get(p + 10 + 8 * i, 8));
}

/* Sets the ground target. */
#define HIL_SET_SITE_KIND 0x41
#define HIL_SET_SITE_SIZE 40
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    double position_m[3]; /* Earth-fixed. */
} hil_set_site;

static inline size_t hil_set_site_encode(uint8_t *p, hil_stamp stamp, const hil_set_site *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    for (int i = 0; i < 3; i++) hil_put(p + 14 + 8 * i, hil_from_f64(v->position_m[i]), 8);
    return hil_finish(p, 0x1c10, 40, stamp);
}

static inline void hil_set_site_decode(const uint8_t *p, hil_set_site *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    for (int i = 0; i < 3; i++) v->position_m[i] = hil_to_f64((uint64_t)hil_get(p + 14 + 8 * i, 8));
}

/* One photocell. */
#define HIL_LIGHT_TELEMETRY_KIND 0x5b
#define HIL_LIGHT_TELEMETRY_SIZE 16
typedef struct {
    float light; /* Its reading, as a part of full sunlight. */
} hil_light_telemetry;

static inline size_t hil_light_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_light_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->light), 4);
    return hil_finish(p, 0x0db0, 16, stamp);
}

static inline void hil_light_telemetry_decode(const uint8_t *p, hil_light_telemetry *v) {
    v->light = hil_to_f32((uint32_t)hil_get(p + 10, 4));
}

/* One tracker. */
#define HIL_SOLUTION_TELEMETRY_KIND 0x5c
#define HIL_SOLUTION_TELEMETRY_SIZE 18
typedef struct {
    uint8_t has_solution; /* 1 while it gives an attitude. */
    float solution_residual_arcsec; /* From the estimate to that; else NaN. */
    uint8_t failed; /* 1 once a rule or the ground has marked the box as failed. */
} hil_solution_telemetry;

static inline size_t hil_solution_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_solution_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->has_solution, 1);
    hil_put(p + 11, hil_from_f32(v->solution_residual_arcsec), 4);
    hil_put(p + 15, (uint64_t)v->failed, 1);
    return hil_finish(p, 0x0dc0, 18, stamp);
}

static inline void hil_solution_telemetry_decode(const uint8_t *p, hil_solution_telemetry *v) {
    v->has_solution = (uint8_t)hil_get(p + 10, 1);
    v->solution_residual_arcsec = hil_to_f32((uint32_t)hil_get(p + 11, 4));
    v->failed = (uint8_t)hil_get(p + 15, 1);
}

/* A flight plug-in's signals. */
#define HIL_USER_TELEMETRY_KIND 0x5d
#define HIL_USER_TELEMETRY_SIZE 140
typedef struct {
    double values[16]; /* The unit counts modes' plug-ins, then the estimator's. */
} hil_user_telemetry;

static inline size_t hil_user_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_user_telemetry *v) {
    for (int i = 0; i < 16; i++) hil_put(p + 10 + 8 * i, hil_from_f64(v->values[i]), 8);
    return hil_finish(p, 0x0dd0, 140, stamp);
}

static inline void hil_user_telemetry_decode(const uint8_t *p, hil_user_telemetry *v) {
    for (int i = 0; i < 16; i++) v->values[i] = hil_to_f64((uint64_t)hil_get(p + 10 + 8 * i, 8));
}

/* At each pulse, and 1 Hz. */
#define HIL_SPIN_SUN_DATA_KIND 0x1b
#define HIL_SPIN_SUN_DATA_SIZE 24
typedef struct {
    uint8_t pulses; /* Running count of the Sun's crossings of the fan. It wraps. */
    int8_t sense; /* 1 if the last went toward the sensor's +X, or -1; 0 before any. */
    uint16_t angle_counts; /* Where: from its Z toward its Y, in steps of its resolution. */
    uint32_t age_ms; /* Since then. */
    uint32_t period_ms; /* Between the last two of that sense; 0 if there is only one. */
} hil_spin_sun_data;

static inline size_t hil_spin_sun_data_encode(uint8_t *p, hil_stamp stamp, const hil_spin_sun_data *v) {
    hil_put(p + 10, (uint64_t)v->pulses, 1);
    hil_put(p + 11, (uint64_t)v->sense, 1);
    hil_put(p + 12, (uint64_t)v->angle_counts, 2);
    hil_put(p + 14, (uint64_t)v->age_ms, 4);
    hil_put(p + 18, (uint64_t)v->period_ms, 4);
    return hil_finish(p, 0x09b0, 24, stamp);
}

static inline void hil_spin_sun_data_decode(const uint8_t *p, hil_spin_sun_data *v) {
    v->pulses = (uint8_t)hil_get(p + 10, 1);
    v->sense = (int8_t)hil_get(p + 11, 1);
    v->angle_counts = (uint16_t)hil_get(p + 12, 2);
    v->age_ms = (uint32_t)hil_get(p + 14, 4);
    v->period_ms = (uint32_t)hil_get(p + 18, 4);
}

/* Lets it go, for good. */
#define HIL_DEPLOY_COMMAND_KIND 0x1c
#define HIL_DEPLOY_COMMAND_SIZE 12
static inline size_t hil_deploy_command_encode(uint8_t *p, hil_stamp stamp) {
    return hil_finish(p, 0x19c0, 12, stamp);
}

/* How far out it is, at 1 Hz. */
#define HIL_DEPLOY_DATA_KIND 0x1d
#define HIL_DEPLOY_DATA_SIZE 13
typedef struct {
    uint8_t percent; /* 0 is stowed. */
} hil_deploy_data;

static inline size_t hil_deploy_data_encode(uint8_t *p, hil_stamp stamp, const hil_deploy_data *v) {
    hil_put(p + 10, (uint64_t)v->percent, 1);
    return hil_finish(p, 0x09d0, 13, stamp);
}

static inline void hil_deploy_data_decode(const uint8_t *p, hil_deploy_data *v) {
    v->percent = (uint8_t)hil_get(p + 10, 1);
}

/* The gas's pressure, at 1 Hz. */
#define HIL_TANK_DATA_KIND 0x1e
#define HIL_TANK_DATA_SIZE 14
typedef struct {
    uint16_t pressure_counts; /* 4000 is the pressure when full. */
} hil_tank_data;

static inline size_t hil_tank_data_encode(uint8_t *p, hil_stamp stamp, const hil_tank_data *v) {
    hil_put(p + 10, (uint64_t)v->pressure_counts, 2);
    return hil_finish(p, 0x09e0, 14, stamp);
}

static inline void hil_tank_data_decode(const uint8_t *p, hil_tank_data *v) {
    v->pressure_counts = (uint16_t)hil_get(p + 10, 2);
}

/* Enters a mode, with settings. */
#define HIL_START_MODE_KIND 0x42
#define HIL_START_MODE_SIZE 81
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint8_t mode; /* Its place among the spacecraft file's modes, from 0. */
    double values[8]; /* In the order of its law's list. NaN keeps the mode's own. */
} hil_start_mode;

static inline size_t hil_start_mode_encode(uint8_t *p, hil_stamp stamp, const hil_start_mode *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->mode, 1);
    for (int i = 0; i < 8; i++) hil_put(p + 15 + 8 * i, hil_from_f64(v->values[i]), 8);
    return hil_finish(p, 0x1c20, 81, stamp);
}

static inline void hil_start_mode_decode(const uint8_t *p, hil_start_mode *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->mode = (uint8_t)hil_get(p + 14, 1);
    for (int i = 0; i < 8; i++) v->values[i] = hil_to_f64((uint64_t)hil_get(p + 15 + 8 * i, 8));
}

/* Lets one go. */
#define HIL_DEPLOY_KIND 0x43
#define HIL_DEPLOY_SIZE 16
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
} hil_deploy;

static inline size_t hil_deploy_encode(uint8_t *p, hil_stamp stamp, const hil_deploy *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    return hil_finish(p, 0x1c30, 16, stamp);
}

static inline void hil_deploy_decode(const uint8_t *p, hil_deploy *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
}

/* Whether to use a head. */
#define HIL_ENABLE_TRACKER_KIND 0x44
#define HIL_ENABLE_TRACKER_SIZE 17
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint8_t enabled; /* 1 for yes. */
} hil_enable_tracker;

static inline size_t hil_enable_tracker_encode(uint8_t *p, hil_stamp stamp, const hil_enable_tracker *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->enabled, 1);
    return hil_finish(p, 0x1c40, 17, stamp);
}

static inline void hil_enable_tracker_decode(const uint8_t *p, hil_enable_tracker *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->enabled = (uint8_t)hil_get(p + 14, 1);
}

/* The spin about Z. */
#define HIL_SPIN_TELEMETRY_KIND 0x5e
#define HIL_SPIN_TELEMETRY_SIZE 22
typedef struct {
    float spin_rpm; /* From the gyros, or else Sun or field pulses; NaN before any. */
    float spin_sun_angle_deg; /* From +Z to the Sun, at the last Sun pulse. */
    uint16_t burns_inhibited; /* Burns that the on-board check has refused. */
} hil_spin_telemetry;

static inline size_t hil_spin_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_spin_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->spin_rpm), 4);
    hil_put(p + 14, hil_from_f32(v->spin_sun_angle_deg), 4);
    hil_put(p + 18, (uint64_t)v->burns_inhibited, 2);
    return hil_finish(p, 0x0de0, 22, stamp);
}

static inline void hil_spin_telemetry_decode(const uint8_t *p, hil_spin_telemetry *v) {
    v->spin_rpm = hil_to_f32((uint32_t)hil_get(p + 10, 4));
    v->spin_sun_angle_deg = hil_to_f32((uint32_t)hil_get(p + 14, 4));
    v->burns_inhibited = (uint16_t)hil_get(p + 18, 2);
}

/* One deployable. */
#define HIL_DEPLOY_TELEMETRY_KIND 0x5f
#define HIL_DEPLOY_TELEMETRY_SIZE 16
typedef struct {
    float deployed; /* From 0, stowed, to 1. */
} hil_deploy_telemetry;

static inline size_t hil_deploy_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_deploy_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->deployed), 4);
    return hil_finish(p, 0x0df0, 16, stamp);
}

static inline void hil_deploy_telemetry_decode(const uint8_t *p, hil_deploy_telemetry *v) {
    v->deployed = hil_to_f32((uint32_t)hil_get(p + 10, 4));
}

/* The tanks. */
#define HIL_TANK_TELEMETRY_KIND 0x60
#define HIL_TANK_TELEMETRY_SIZE 16
typedef struct {
    float propellant_used_kg; /* From the fall of their pressure. */
} hil_tank_telemetry;

static inline size_t hil_tank_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_tank_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->propellant_used_kg), 4);
    return hil_finish(p, 0x0e00, 16, stamp);
}

static inline void hil_tank_telemetry_decode(const uint8_t *p, hil_tank_telemetry *v) {
    v->propellant_used_kg = hil_to_f32((uint32_t)hil_get(p + 10, 4));
}

/* One of them. */
#define HIL_ACCELEROMETER_TELEMETRY_KIND 0x61
#define HIL_ACCELEROMETER_TELEMETRY_SIZE 24
typedef struct {
    float felt_m_s2[3]; /* The mean of the last second, body axes, with its bias. */
} hil_accelerometer_telemetry;

static inline size_t hil_accelerometer_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_accelerometer_telemetry *v) {
    for (int i = 0; i < 3; i++) hil_put(p + 10 + 4 * i, hil_from_f32(v->felt_m_s2[i]), 4);
    return hil_finish(p, 0x0e10, 24, stamp);
}

static inline void hil_accelerometer_telemetry_decode(const uint8_t *p, hil_accelerometer_telemetry *v) {
    for (int i = 0; i < 3; i++) v->felt_m_s2[i] = hil_to_f32((uint32_t)hil_get(p + 10 + 4 * i, 4));
}

/* Where to be in 0.25 s; at 4 Hz. */
#define HIL_ARM_COMMAND_KIND 0x1f
#define HIL_ARM_COMMAND_SIZE 76
typedef struct {
    int32_t angle_counts[16]; /* Each joint's, from the base, in 1e-7 rad. */
} hil_arm_command;

static inline size_t hil_arm_command_encode(uint8_t *p, hil_stamp stamp, const hil_arm_command *v) {
    for (int i = 0; i < 16; i++) hil_put(p + 10 + 4 * i, (uint64_t)v->angle_counts[i], 4);
    return hil_finish(p, 0x19f0, 76, stamp);
}

static inline void hil_arm_command_decode(const uint8_t *p, hil_arm_command *v) {
    for (int i = 0; i < 16; i++) v->angle_counts[i] = (int32_t)hil_get(p + 10 + 4 * i, 4);
}

/* The encoders, at 8 Hz. */
#define HIL_ARM_DATA_KIND 0x20
#define HIL_ARM_DATA_SIZE 76
typedef struct {
    int32_t angle_counts[16]; /* Each joint's, from the base, in 1e-7 rad. */
} hil_arm_data;

static inline size_t hil_arm_data_encode(uint8_t *p, hil_stamp stamp, const hil_arm_data *v) {
    for (int i = 0; i < 16; i++) hil_put(p + 10 + 4 * i, (uint64_t)v->angle_counts[i], 4);
    return hil_finish(p, 0x0a00, 76, stamp);
}

static inline void hil_arm_data_decode(const uint8_t *p, hil_arm_data *v) {
    for (int i = 0; i < 16; i++) v->angle_counts[i] = (int32_t)hil_get(p + 10 + 4 * i, 4);
}

/* One point of a path. */
#define HIL_LOAD_ARM_POINT_KIND 0x45
#define HIL_LOAD_ARM_POINT_SIZE 90
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint32_t path; /* The time tag of the `MoveArm` that is to follow the path. */
    uint16_t index; /* Its place in the path. 0 begins the path anew. */
    float after_s; /* From the start of the move. */
    float joints_rad[16]; /* From the base. */
} hil_load_arm_point;

static inline size_t hil_load_arm_point_encode(uint8_t *p, hil_stamp stamp, const hil_load_arm_point *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->path, 4);
    hil_put(p + 18, (uint64_t)v->index, 2);
    hil_put(p + 20, hil_from_f32(v->after_s), 4);
    for (int i = 0; i < 16; i++) hil_put(p + 24 + 4 * i, hil_from_f32(v->joints_rad[i]), 4);
    return hil_finish(p, 0x1c50, 90, stamp);
}

static inline void hil_load_arm_point_decode(const uint8_t *p, hil_load_arm_point *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->path = (uint32_t)hil_get(p + 14, 4);
    v->index = (uint16_t)hil_get(p + 18, 2);
    v->after_s = hil_to_f32((uint32_t)hil_get(p + 20, 4));
    for (int i = 0; i < 16; i++) v->joints_rad[i] = hil_to_f32((uint32_t)hil_get(p + 24 + 4 * i, 4));
}

/* Checks a path, and follows it. */
#define HIL_MOVE_ARM_KIND 0x46
#define HIL_MOVE_ARM_SIZE 18
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
    uint16_t count; /* How many points it must have. */
} hil_move_arm;

static inline size_t hil_move_arm_encode(uint8_t *p, hil_stamp stamp, const hil_move_arm *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    hil_put(p + 14, (uint64_t)v->count, 2);
    return hil_finish(p, 0x1c60, 18, stamp);
}

static inline void hil_move_arm_decode(const uint8_t *p, hil_move_arm *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
    v->count = (uint16_t)hil_get(p + 14, 2);
}

/* Ends a move at once. */
#define HIL_STOP_ARM_KIND 0x47
#define HIL_STOP_ARM_SIZE 16
typedef struct {
    uint32_t execute_tick; /* When to act. A tick that has passed means at once. */
} hil_stop_arm;

static inline size_t hil_stop_arm_encode(uint8_t *p, hil_stamp stamp, const hil_stop_arm *v) {
    hil_put(p + 10, (uint64_t)v->execute_tick, 4);
    return hil_finish(p, 0x1c70, 16, stamp);
}

static inline void hil_stop_arm_decode(const uint8_t *p, hil_stop_arm *v) {
    v->execute_tick = (uint32_t)hil_get(p + 10, 4);
}

/* The arm as a whole. */
#define HIL_ARM_TELEMETRY_KIND 0x62
#define HIL_ARM_TELEMETRY_SIZE 26
typedef struct {
    uint8_t arm_moving; /* 1 while it follows a path. */
    float reaction_momentum_nms[3]; /* The arm's against the base, body axes. */
    uint8_t stale; /* 1 while the box's data is too old to use. */
} hil_arm_telemetry;

static inline size_t hil_arm_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_arm_telemetry *v) {
    hil_put(p + 10, (uint64_t)v->arm_moving, 1);
    for (int i = 0; i < 3; i++) hil_put(p + 11 + 4 * i, hil_from_f32(v->reaction_momentum_nms[i]), 4);
    hil_put(p + 23, (uint64_t)v->stale, 1);
    return hil_finish(p, 0x0e20, 26, stamp);
}

static inline void hil_arm_telemetry_decode(const uint8_t *p, hil_arm_telemetry *v) {
    v->arm_moving = (uint8_t)hil_get(p + 10, 1);
    for (int i = 0; i < 3; i++) v->reaction_momentum_nms[i] = hil_to_f32((uint32_t)hil_get(p + 11 + 4 * i, 4));
    v->stale = (uint8_t)hil_get(p + 23, 1);
}

/* One joint of the arm. */
#define HIL_JOINT_TELEMETRY_KIND 0x63
#define HIL_JOINT_TELEMETRY_SIZE 24
typedef struct {
    float joint_deg; /* From its encoder. */
    float joint_rate_deg_s; /* Between its last two readings. */
    float joint_target_deg; /* The last command. */
} hil_joint_telemetry;

static inline size_t hil_joint_telemetry_encode(uint8_t *p, hil_stamp stamp, const hil_joint_telemetry *v) {
    hil_put(p + 10, hil_from_f32(v->joint_deg), 4);
    hil_put(p + 14, hil_from_f32(v->joint_rate_deg_s), 4);
    hil_put(p + 18, hil_from_f32(v->joint_target_deg), 4);
    return hil_finish(p, 0x0e30, 24, stamp);
}

static inline void hil_joint_telemetry_decode(const uint8_t *p, hil_joint_telemetry *v) {
    v->joint_deg = hil_to_f32((uint32_t)hil_get(p + 10, 4));
    v->joint_rate_deg_s = hil_to_f32((uint32_t)hil_get(p + 14, 4));
    v->joint_target_deg = hil_to_f32((uint32_t)hil_get(p + 18, 4));
}

/* On a magnetometer's stimulus port, at 8 Hz: the field for its coils to make. */
#define HIL_FIELD_STIMULUS_KIND 0x7c
#define HIL_FIELD_STIMULUS_SIZE 24
typedef struct {
    float field_nt[3]; /* In the sensor's axes, on top of the room's field. */
} hil_field_stimulus;

static inline size_t hil_field_stimulus_encode(uint8_t *p, hil_stamp stamp, const hil_field_stimulus *v) {
    for (int i = 0; i < 3; i++) hil_put(p + 10 + 4 * i, hil_from_f32(v->field_nt[i]), 4);
    return hil_finish(p, 0x0fc0, 24, stamp);
}

static inline void hil_field_stimulus_decode(const uint8_t *p, hil_field_stimulus *v) {
    for (int i = 0; i < 3; i++) v->field_nt[i] = hil_to_f32((uint32_t)hil_get(p + 10 + 4 * i, 4));
}

/* The rig repeats it until it starts. The flight computer answers each with its own. */
#define HIL_HELLO_KIND 0x7d
#define HIL_HELLO_SIZE 12
static inline size_t hil_hello_encode(uint8_t *p, hil_stamp stamp) {
    return hil_finish(p, 0x0fd0, 12, stamp);
}

/* Ends one tick's packets, in either direction. Its time stamp names the tick. */
#define HIL_SYNC_KIND 0x7e
#define HIL_SYNC_SIZE 12
static inline size_t hil_sync_encode(uint8_t *p, hil_stamp stamp) {
    return hil_finish(p, 0x0fe0, 12, stamp);
}

/* The rig's last packet. */
#define HIL_GOODBYE_KIND 0x7f
#define HIL_GOODBYE_SIZE 13
typedef struct {
    uint8_t finished; /* 1 if the run reached its end. */
} hil_goodbye;

static inline size_t hil_goodbye_encode(uint8_t *p, hil_stamp stamp, const hil_goodbye *v) {
    hil_put(p + 10, (uint64_t)v->finished, 1);
    return hil_finish(p, 0x0ff0, 13, stamp);
}

static inline void hil_goodbye_decode(const uint8_t *p, hil_goodbye *v) {
    v->finished = (uint8_t)hil_get(p + 10, 1);
}

#endif
