"""The shipped rule sets. This package holds YAML only."""
