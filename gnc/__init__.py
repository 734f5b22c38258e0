"""Flight software. It knows only packets and its nominal parameters: start at `computer`."""
