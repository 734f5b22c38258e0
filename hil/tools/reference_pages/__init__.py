"""Reference pages, written from the definitions that the product itself uses."""
