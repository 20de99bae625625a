"""Variables and equations, as runs of type."""
