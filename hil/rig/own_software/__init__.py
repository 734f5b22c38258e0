"""The user's own flight software: its variables, their map to the boxes, and its four forms."""
