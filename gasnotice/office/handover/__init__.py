"""What a colleague who takes over needs: what is due, what is left open, a note, and a backup."""
