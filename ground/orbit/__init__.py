"""Orbit and thrust from tracking data, after Ogawa et al., *The Real Time Trajectory Estimation
Program (RTEP)*. Times are seconds since the set-up's epoch, and vectors are in J2000."""
