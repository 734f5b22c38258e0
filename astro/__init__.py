"""Stateless maths and sky: vectors, quaternions, time, orbits, Sun, Moon, field and stars."""
