"""Edits to the data files. Each gives the new bytes of a file, and writes nothing."""
