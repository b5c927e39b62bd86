"""From the model to a purchase order: terms, suppliers, reorder rules and what is due."""
