"""`hil orbit`: estimates orbit and thrust from files or streams of tracking data."""
