"""The decision service and its page."""
