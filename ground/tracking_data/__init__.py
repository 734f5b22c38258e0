"""Readers and writers of tracking data: CCSDS TDM and CSV."""
