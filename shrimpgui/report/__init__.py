"""Results laid out as documents."""
