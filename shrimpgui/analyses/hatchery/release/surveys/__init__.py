"""Reading what surveys observed, and setting it beside the model."""
