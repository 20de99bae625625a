"""What is believed of M, and choosing a plan while it is in doubt."""
