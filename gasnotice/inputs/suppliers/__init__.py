"""Supplier files and estate tables into areas and their terms."""
