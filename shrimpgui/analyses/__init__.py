"""One module per analysis: its parameters, and a function from them to a result."""
