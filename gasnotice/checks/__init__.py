"""Errors and doubts."""
