"""Entering a month: what is next, what it lacks, what it comes to, and saving it."""
