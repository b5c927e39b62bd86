"""Inputs that the tests share."""

import csv
import json
from pathlib import Path

import numpy as np

CASES = Path(__file__).parents[1] / "cases"
FAMILIES = json.loads((CASES / "families.json").read_text(encoding="utf-8"))["families"]
PUBLISHED = json.loads((CASES / "published.json").read_text(encoding="utf-8"))["cases"]
SWEEP_POINTS = list(csv.DictReader((CASES / "sweeps.csv").read_text(encoding="utf-8").splitlines()))
EXAMPLE = FAMILIES[0]
MODELS = ("paper", "corrected")


def random_majors(rng, count):
    """Items of everyday size, about half of them above their threshold."""
    low, high = [10, 10, 0.5, 0.5, 1, 0, 0], [5000, 1000, 20, 40, 50, 1, 1.5]
    return rng.uniform(low, high, (count, 7))


def wide_majors(rng, count):
    """Items with every figure anywhere from 1e-3 to 1e8, and some zeros."""
    majors = 10 ** rng.uniform(-3, 8, (count, 7))
    majors[:, 5] = rng.choice([0, 1, 0.5], count, p=[0.1, 0.1, 0.8])
    majors[:, 5] = np.where(majors[:, 5] == 0.5, rng.random(count), majors[:, 5])
    for column in (0, 2, 6):
        majors[rng.random(count) < 0.05, column] = 0
    return majors
