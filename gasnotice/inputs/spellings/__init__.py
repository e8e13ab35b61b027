"""Text, figures and months, as people write them."""
