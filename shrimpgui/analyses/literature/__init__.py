"""The one bibliography, and how its works are cited and listed."""
