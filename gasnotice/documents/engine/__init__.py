"""Templates, fonts and styles into HTML and PDF."""
