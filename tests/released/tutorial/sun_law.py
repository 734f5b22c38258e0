import numpy as np

import hil


class SunLaw(hil.Law, name="my_sun"):
    class Settings(hil.Settings):
        frequency_rad_s: float = 0.1

    signals = {"sun_error_deg": "From the panel to the measured Sun."}

    def step(self, flight):
        error = np.zeros(3)
        if flight.measured_sun is not None:
            error = np.cross([0, 1, 0], flight.measured_sun)
            self.report("sun_error_deg", np.degrees(np.arccos(flight.measured_sun[1])))
        w = self.settings.frequency_rad_s
        flight.command_torque(flight.inertia_kg_m2 @ (w * w * error - 2 * w * flight.rate_rad_s))
