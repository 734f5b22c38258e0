"""Control modes. A spacecraft file names its modes, and gives each a law. Start at `mode`.

The laws of the early orbit are in `gnc.early`, and those for an arm's base in `gnc.arm`.
"""
