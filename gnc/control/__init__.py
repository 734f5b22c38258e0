"""Control laws: attitude, wheel torque sharing and momentum."""
