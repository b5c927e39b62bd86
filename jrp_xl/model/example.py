"""The paper's worked example (Tables 3 to 5), and the results that it prints for it."""

EXAMPLE_NAMES = ("Laptop 1", "Laptop 2", "Laptop 3")
EXAMPLE_MAJORS = (
    (400, 200, 5, 2, 10, 0.7, 0.1),
    (800, 600, 15, 30, 8, 0.2, 0.5),
    (10, 400, 2, 1, 5, 0.96, 0.3),
)
EXAMPLE_MINOR_NAME = "Mouse"
EXAMPLE_MINOR = (400, 200, 5, 1)

# Shown beside the computed values. They do not follow from the paper's own Equation 4.
PRINTED_THRESHOLDS = (0.9995, 0.9998, 0.9595)
PRINTED_CYCLES = (1.0541, 2.4759, 1.4173)
PRINTED_FILL_RATES = (1, 1, 0.0541)
PRINTED_TOTAL = 1370.83

# Figure, parameter, first value, last value.
PAPER_SWEEPS = (
    (3, "minor_order_cost", 100, 10_000),
    (4, "order_cost", 100, 10_000),
    (5, "minor_demand", 400, 2200),
    (6, "demand", 200, 2000),
    (7, "backorder_cost", 1, 30),
    (8, "minor_holding_cost", 1, 10),
    (9, "holding_cost", 1, 10),
    (10, "minor_lost_sale_cost", 1, 10),
    (11, "lost_sale_cost", 1, 10),
    (12, "backorder_rate", 0.1, 0.95),
    (13, "cross_sell_rate", 0.1, 0.95),
)
