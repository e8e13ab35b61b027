"""Timings on generated data. See docs/speed.md."""
