"""The calculation. Standard library only, and no I/O."""
