"""Write sales.csv and products.csv beside this file: a year of an invented shop, with known cross-sell rates."""

import datetime
import random
from pathlib import Path

SEED = 1
ORDERS = 1200
RETURN_SHARE = 0.02
# Code: name, unit cost, price, and its weight among the items that customers come for.
PRODUCTS = {
    "L13": ("Laptop 13", 520, 649, 12),
    "L15": ("Laptop 15", 610, 779, 10),
    "L17": ("Laptop 17", 890, 1149, 6),
    "MOU": ("Mouse", 9, 19, 6),
    "PRI": ("Printer", 95, 129, 8),
    "INK": ("Ink cartridge", 11, 24, 9),
    "MON": ("Monitor", 140, 189, 19),
    "CAB": ("Cable", 2, 7, 30),
}
# Major item: its minor item, and the units of that which one unit sells on average.
RATES = {"L13": ("MOU", 0.6), "L15": ("MOU", 0.7), "L17": ("MOU", 0.9), "PRI": ("INK", 1.5)}


def sales_text(orders: int = ORDERS, seed: int = SEED) -> str:
    # Only random() is promised to give the same numbers in every version of Python.
    draw = random.Random(seed).random
    wanted = [code for code, (*_, weight) in PRODUCTS.items() for _ in range(weight)]
    lines = ["Order ID,Order date,SKU,Qty"]
    for number in range(orders):
        date = datetime.date(2025, 1, 1) + datetime.timedelta(number * 365 // orders)
        code, units = wanted[int(draw() * len(wanted))], 1 + (draw() < 0.2)
        basket = {code: units}
        if code in RATES:
            minor, rate = RATES[code]
            basket[minor] = sum(int(rate + draw()) for _ in range(units))
        lines += [f"S{1001 + number},{date},{item},{count}" for item, count in basket.items() if count]
        if draw() < RETURN_SHARE:
            lines.append(f"R{1001 + number},{date},{code},-1")
    return "\n".join(lines) + "\n"


def products_text() -> str:
    lines = [f"{code},{name},{cost},{price}\n" for code, (name, cost, price, _) in PRODUCTS.items()]
    return "SKU,Name,Unit cost,Price\n" + "".join(lines)


if __name__ == "__main__":
    for name, text in {"sales.csv": sales_text(), "products.csv": products_text()}.items():
        Path(__file__).with_name(name).write_text(text, encoding="utf-8", newline="")
