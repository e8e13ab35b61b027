"""The use cases. Each takes loaded data, prints nothing, and returns a result with its problems."""
