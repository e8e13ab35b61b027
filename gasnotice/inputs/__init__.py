"""Files into core objects, or into problems that name the file and line."""
