"""What stays in the office: price files, and the sheets for checking them."""
