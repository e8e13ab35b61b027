"""What could be right, but is worth a second look. Each of_ module finds the doubts of one subject."""
