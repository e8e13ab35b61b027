"""Whatever changes the record of what went out."""
