"""The PDFs that residents read."""
