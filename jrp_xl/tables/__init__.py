"""Any file as a table: formats, encodings, numbers and dates. Knows nothing of stock."""
