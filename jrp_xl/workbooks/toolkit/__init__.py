"""Styles, charts, formula blocks and stored values, over openpyxl. Knows nothing of stock."""
