"""Emulated boxes that speak their makers' protocols to a flight computer's own drivers."""
