"""YAML into keys and values, each checked and with its line."""
