"""Figures, formulas and sentences, in Japanese."""
