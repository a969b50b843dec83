"""Writers of the build folder's files. They know no machine by name."""
