"""A firm's own sheet of tariffs, which is brought in once and never becomes part of the data folder."""
