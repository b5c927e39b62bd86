"""One sales export as order lines: its columns, its layout, and which of its lines are demand."""
