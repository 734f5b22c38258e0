"""The laws between separation and observation, and ASCA's hard-wired ones.

They fly for hours, not years, so they are not compiled. Sections are those of ISAS Report 121.
"""
