"""Each kind of box's settings, and the two things built from them.

The emulator gets true values, drawn from the seed. The flight device gets the nominal ones.
"""
