"""The formulas of sales_history.xlsx."""
