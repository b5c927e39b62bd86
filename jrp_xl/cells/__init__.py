"""Between worksheet ranges and the model: shapes, headers, blanks and Excel errors."""
