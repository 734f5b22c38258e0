"""Stateless maths and sky: vectors, time, orbits, Sun, Moon, field and stars.

Also the formulae that truth and flight software share: GPS, the Hill frame, arms and tanks.
"""
