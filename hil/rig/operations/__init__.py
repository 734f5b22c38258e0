"""The ground's side of the loop: uploads, commands and plans."""
