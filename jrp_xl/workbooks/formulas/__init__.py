"""Each spreadsheet formula, written once as a named step."""
