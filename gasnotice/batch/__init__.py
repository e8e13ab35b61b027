"""What to build, the workers that build it, and writing it safely."""
