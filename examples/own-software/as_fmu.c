/* The controller as an FMU of FMI 3, with only the functions that co-simulation needs. */
#include <string.h>

#include "controller.h"
#include "fmi3Functions.h"

/* In the order of the value references in modelDescription.xml. */
static const struct {
    void *address;
    size_t size;
} VARIABLES[] = {
#define VARIABLE(name) {&name, sizeof name}
    VARIABLE(controller_in.rate_rad_s), VARIABLE(controller_in.field_t),
    VARIABLE(controller_in.light),      VARIABLE(controller_in.wheel_rad_s),
    VARIABLE(controller_out.wheel_nm),  VARIABLE(controller_out.dipole_am2),
    VARIABLE(controller_out.mode),      VARIABLE(controller_frequency_rad_s),
};

static fmi3Status copy(const fmi3ValueReference references[], size_t count, char *values, int sets) {
    for (size_t i = 0; i < count; i++) {
        if (references[i] >= sizeof VARIABLES / sizeof *VARIABLES) return fmi3Error;
        void *own = VARIABLES[references[i]].address;
        memcpy(sets ? own : values, sets ? values : own, VARIABLES[references[i]].size);
        values += VARIABLES[references[i]].size;
    }
    return fmi3OK;
}

#define ACCESS(Type)                                                                              \
    fmi3Status fmi3Get##Type(fmi3Instance it, const fmi3ValueReference references[], size_t count, \
                             fmi3##Type values[], size_t size) {                                  \
        return copy(references, count, (char *)values, 0);                                        \
    }                                                                                             \
    fmi3Status fmi3Set##Type(fmi3Instance it, const fmi3ValueReference references[], size_t count, \
                             const fmi3##Type values[], size_t size) {                            \
        return copy(references, count, (char *)values, 1);                                        \
    }
ACCESS(Float64)
ACCESS(Float32)
ACCESS(Int32)

fmi3Instance fmi3InstantiateCoSimulation(
    fmi3String name, fmi3String token, fmi3String resources, fmi3Boolean visible, fmi3Boolean logs,
    fmi3Boolean events, fmi3Boolean returns_early, const fmi3ValueReference intermediates[],
    size_t count, fmi3InstanceEnvironment environment, fmi3LogMessageCallback log,
    fmi3IntermediateUpdateCallback update) {
    return &controller_in;
}

fmi3Status fmi3EnterInitializationMode(fmi3Instance it, fmi3Boolean has_tolerance,
                                       fmi3Float64 tolerance, fmi3Float64 start_s,
                                       fmi3Boolean has_stop, fmi3Float64 stop_s) {
    controller_start();
    return fmi3OK;
}

fmi3Status fmi3DoStep(fmi3Instance it, fmi3Float64 time_s, fmi3Float64 step_s, fmi3Boolean is_final,
                      fmi3Boolean *has_event, fmi3Boolean *ends, fmi3Boolean *returned_early,
                      fmi3Float64 *reached_s) {
    controller_step();
    *has_event = *ends = *returned_early = fmi3False;
    *reached_s = time_s + step_s;
    return fmi3OK;
}

const char *fmi3GetVersion(void) { return fmi3Version; }
fmi3Status fmi3ExitInitializationMode(fmi3Instance it) { return fmi3OK; }
fmi3Status fmi3Terminate(fmi3Instance it) { return fmi3OK; }
void fmi3FreeInstance(fmi3Instance it) {}
