"""The sheets of sales_history.xlsx."""
