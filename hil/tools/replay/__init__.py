"""Feeds a recording's packets to flight software again."""
