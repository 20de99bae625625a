"""Reading what surveys observed, setting it beside the model, and reporting what it settles."""
