"""Reading and layering users' files, placing their errors, and writing safely."""
