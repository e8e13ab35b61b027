"""What templates see: text that is ready to print."""
