"""Operator tools: what the ground works out, uploads and makes of the answers."""
