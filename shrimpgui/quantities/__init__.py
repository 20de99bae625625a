"""Numbers with their units and their uncertainty."""
