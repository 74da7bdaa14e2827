"""Loads, checks, runs and explains rule sets. It knows nothing of any one field."""
