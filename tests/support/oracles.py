"""Independent statements of the model. They share no code or method with the solver."""

import mpmath
import numpy as np

mpmath.mp.dps = 90


def coefficients(major, minor):
    demand, order, lost, holding, backorder, waiting, cross = map(mpmath.mpf, map(float, major))
    minor_demand, _, minor_lost, minor_holding = map(mpmath.mpf, map(float, minor))
    return (
        order,
        (holding + cross * minor_holding) * demand / 2,
        waiting * backorder * demand / 2,
        (lost + cross * minor_lost) * demand * (1 - waiting),
        minor_holding * max(0, minor_demand - cross * demand) / 2,
    )


def minimise(major, minor, model):
    """Cost, T and F by golden-section search on the cost itself, at 90 digits."""
    order, g1, g2, g3, g4 = coefficients(major, minor)

    def stock(fill):
        return g1 * fill**2 + (g4 if model == "paper" else g2 * (1 - fill) ** 2)

    def cost(fill):
        return 2 * mpmath.sqrt(order * stock(fill)) + g3 * (1 - fill) + (g2 * (1 - fill) ** 2) * (model == "paper")

    low, high, ratio = mpmath.mpf(0), mpmath.mpf(1), (mpmath.sqrt(5) - 1) / 2
    left, right = 1 - ratio, ratio
    left_cost, right_cost = cost(left), cost(right)
    for _ in range(190):
        if left_cost < right_cost:
            high, right, right_cost = right, left, left_cost
            left = high - ratio * (high - low)
            left_cost = cost(left)
        else:
            low, left, left_cost = left, right, right_cost
            right = low + ratio * (high - low)
            right_cost = cost(right)
    fill = low if low == 0 else high
    return float(cost(fill)), float(mpmath.sqrt(order / stock(fill))) if stock(fill) else np.inf, float(fill)


def quartic_terms(major, minor, cycle):
    """The terms of the quartic in T that Equations 14 and 15 really give."""
    order, g1, g2, g3, g4 = coefficients(major, minor)
    return [
        4 * g1**2 * g4 * cycle**4,
        8 * g1 * g2 * g4 * cycle**3,
        (g1 * (2 * g2 + g3) ** 2 + 4 * g2**2 * g4) * cycle**2,
        -4 * order * g1**2 * cycle**2,
        -8 * order * g1 * g2 * cycle,
        -4 * order * g2**2,
    ]


def ledger(major, minor, quantity, cycle, days=20_000):
    """Follow one cycle's stock, day by day. Only the quantity and the cycle are given; F is whatever results.

    Each "day" is cycle / days. The order first serves those who waited through the last cycle.
    """
    demand, order, lost_cost, holding, backorder, waiting, cross = major
    daily, opening = demand * cycle / days, quantity
    if waiting < 1:
        opening = (quantity - waiting * demand * cycle) / (1 - waiting)
    on_hand, queue, lost, stock_days, waiting_days, positions = opening, 0.0, 0.0, 0.0, 0.0, []
    for _ in range(days):
        positions.append(on_hand - queue)
        sold = min(on_hand, daily)
        unmet = daily - sold
        stock_days += on_hand - sold / 2
        waiting_days += queue + waiting * unmet / 2
        on_hand, queue, lost = on_hand - sold, queue + waiting * unmet, lost + (1 - waiting) * unmet
    return {
        "ordering": order / cycle,
        "holding": (holding + cross * minor[3]) * stock_days / days,
        "backorders": backorder * waiting_days / days,
        "lost_major_sales": lost_cost * lost / cycle,
        "lost_minor_sales": cross * minor[2] * lost / cycle,
    }, {"peak_stock": opening, "peak_backorders": queue, "lost_units": lost / cycle, "net_stock": positions}
