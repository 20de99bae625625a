"""The classical methods for length frequencies."""
