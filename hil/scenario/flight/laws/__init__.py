"""The settings of each control law. `registry` lists them all."""
