"""The use cases that set a supplier up and edit it. Each gives the files' new bytes, and writes nothing."""
