"""Demand, cross-sell rates and families, from order lines."""
