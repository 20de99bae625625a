"""The models, as pure functions over arrays in mm, g and days."""
