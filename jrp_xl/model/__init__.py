"""The mathematics, on numpy alone. docs/model.md derives it."""
