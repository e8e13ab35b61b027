"""Plausibility, and the record of published figures."""
