"""Results as rows, CSV and JSON."""
