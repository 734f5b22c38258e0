"""Readers of orbits as people have them: TLE, and the CCSDS OMM and OEM."""
