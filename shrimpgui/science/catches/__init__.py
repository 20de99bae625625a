"""Mortality and numbers from catches and effort."""
