"""The desk: the clerk's whole job in a browser. It calls the use cases, and holds no rule of its own."""
