"""The flight side of each box: counts to SI and back, with nominal parameters."""
