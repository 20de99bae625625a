"""Random draws, and handing them down a chain of analyses."""
