"""The documents that are written to the output folder, to be checked and sent."""
