"""The planners of ISAS Report 121, 3.2. Each starts from a `Situation`, and knows no truth."""
