/* Detumbles with the rods, then turns the solar panel (+Y) to the Sun with the wheels. */
#include "controller.h"

#include <math.h>

#define STEP_S 0.1
#define LEAN 0.5773502691896258
#define ROTOR_KG_M2 3e-5
#define MOST_NM 0.002
#define MOST_AM2 0.6
#define CALM_RAD_S 0.025 /* the wheels can take up this rate */
#define TURN_RAD_S 0.02

static const double INERTIA_KG_M2[3] = {0.13, 0.16, 0.06};
static const double WHEEL_AXES[4][3] = {
    {LEAN, LEAN, LEAN}, {-LEAN, LEAN, LEAN}, {-LEAN, -LEAN, LEAN}, {LEAN, -LEAN, LEAN}};

controller_inputs controller_in;
controller_outputs controller_out;
double controller_frequency_rad_s = 0.15;

static double wanted_rad_s[4];

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static double clamp(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
}

/* The dipole whose torque opposes this momentum, as far as the field allows. */
static void shed(const double momentum_nms[3], double per_s) {
    const float *b = controller_in.field_t;
    double field_t[3] = {b[0], b[1], b[2]}, dipole_am2[3], load = 1;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        dipole_am2[i] = per_s * (momentum_nms[j] * field_t[k] - momentum_nms[k] * field_t[j]) /
                        (dot(field_t, field_t) + 1e-18);
        if (fabs(dipole_am2[i]) > load * MOST_AM2) load = fabs(dipole_am2[i]) / MOST_AM2;
    }
    for (int i = 0; i < 3; i++) controller_out.dipole_am2[i] = (float)(dipole_am2[i] / load);
}

/* The rate that closes the Sun's angle. It is zero in eclipse. */
static void closing_rate(double rate_rad_s[3]) {
    const float *light = controller_in.light;
    double sun[3] = {light[0] - light[1], light[2] - light[3], light[4] - light[5]};
    double size = sqrt(dot(sun, sun)), across = sqrt(sun[0] * sun[0] + sun[2] * sun[2]) + 1e-9;
    double error = size < 0.5 ? 0 : sun[1] < 0 ? 1 : across / size;
    double speed = clamp(0.5 * controller_frequency_rad_s * error, TURN_RAD_S);
    rate_rad_s[0] = speed * sun[2] / across;
    rate_rad_s[1] = 0;
    rate_rad_s[2] = -speed * sun[0] / across;
}

static void point(void) {
    double demand_rad_s[3], torque_nm[3];
    closing_rate(demand_rad_s);
    for (int i = 0; i < 3; i++)
        torque_nm[i] = INERTIA_KG_M2[i] * 2 * controller_frequency_rad_s *
                       (demand_rad_s[i] - controller_in.rate_rad_s[i]);
    for (int w = 0; w < 4; w++) {
        /* Each wheel follows a frictionless one, so that friction does not reach the body. */
        double share_nm = clamp(-0.75 * dot(WHEEL_AXES[w], torque_nm), MOST_NM);
        double lag_rad_s = clamp(wanted_rad_s[w] - controller_in.wheel_rad_s[w], 20);
        wanted_rad_s[w] = controller_in.wheel_rad_s[w] + lag_rad_s + share_nm * STEP_S / ROTOR_KG_M2;
        controller_out.wheel_nm[w] = clamp(share_nm + 2 * ROTOR_KG_M2 * lag_rad_s, MOST_NM);
    }
}

void controller_start(void) { controller_out.mode = DETUMBLE; }

void controller_step(void) {
    const double *rate_rad_s = controller_in.rate_rad_s;
    double momentum_nms[3] = {0, 0, 0};
    if (controller_out.mode == DETUMBLE) {
        for (int i = 0; i < 3; i++) momentum_nms[i] = INERTIA_KG_M2[i] * rate_rad_s[i];
        for (int w = 0; w < 4; w++) wanted_rad_s[w] = controller_in.wheel_rad_s[w];
        shed(momentum_nms, 0.01);
        if (dot(rate_rad_s, rate_rad_s) < CALM_RAD_S * CALM_RAD_S) controller_out.mode = SUN_POINTING;
        return;
    }
    point();
    for (int w = 0; w < 4; w++)
        for (int i = 0; i < 3; i++)
            momentum_nms[i] += WHEEL_AXES[w][i] * ROTOR_KG_M2 * controller_in.wheel_rad_s[w];
    shed(momentum_nms, 0.002);
}
