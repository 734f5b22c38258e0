"""Many scenarios at once, as CI runs them."""
