"""Numerical methods that know nothing of shrimp."""
