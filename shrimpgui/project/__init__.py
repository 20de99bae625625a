"""The scenario tree: inheritance, links, staleness and the file."""
