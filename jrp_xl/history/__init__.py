"""What order lines show: demand, families and cross-sell rates. Reads no file."""
