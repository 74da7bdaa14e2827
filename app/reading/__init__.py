"""Turns the files that laboratories have into samples."""
