"""The HTML report. The service's page shares its templates and charts."""
