"""What users save or paste, turned into typed tables, and tables written back out."""
