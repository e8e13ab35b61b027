"""Workers, the manifest and safe writing. It knows nothing of gas."""
