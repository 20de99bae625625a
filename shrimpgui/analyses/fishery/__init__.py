"""Mortality from catch statistics, sex ratios and tags."""
