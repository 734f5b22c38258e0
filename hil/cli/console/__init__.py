"""The operator's console: one page in a browser, on a live run or on a recording."""
