"""What the command tells a script."""

DONE = 0  # perhaps with warnings
FAILED = 1  # a problem in the data, or in writing
WRONG_CALL = 2
INTERRUPTED = 130
