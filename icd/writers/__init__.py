"""Writers that turn the packet definitions into code and documents."""
