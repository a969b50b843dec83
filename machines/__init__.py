"""The machines, and the modules that they share."""
