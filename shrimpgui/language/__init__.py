"""English and Chinese: translating, numbers as people read them, and the manual's pages."""
