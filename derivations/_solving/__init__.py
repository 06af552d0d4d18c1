"""Re-derives a relation for another unknown, or for a sensitivity."""
