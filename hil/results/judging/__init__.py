"""What is made of a recording: verdicts, and signals thinned for plots."""
