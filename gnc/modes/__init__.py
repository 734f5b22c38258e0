"""Control modes. A spacecraft file names its modes, and gives each one of these laws."""
