"""Growth and natural mortality."""
