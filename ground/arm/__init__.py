"""Planning for a robot arm on a free base, after Yoshida et al. 2002."""
