"""What sales supply to a stock list. Today's order and the replay both plan from this."""

import numpy as np

from jrp_xl.common.numerics import Floats, Indices
from jrp_xl.history.doubts import item_doubts
from jrp_xl.history.lines import History
from jrp_xl.history.matching import NOT_SOLD
from jrp_xl.history.rates import Family, cross_sell_rates
from jrp_xl.history.weekly import forecast_of
from jrp_xl.inputs.buying import WEEKLY_SPREAD
from jrp_xl.inputs.described import CROSS_SELL_RATE, DEMAND
from jrp_xl.ordering.stock_list import StockList


def with_sales(stock: StockList, history: History, places: Indices) -> StockList:
    """Fill the blank demands, spreads and cross-sell rates. An item that is not selling gets demand 0."""
    found = forecast_of(history)
    supplied = {
        DEMAND: np.append(np.where(item_doubts(history).stopped, 0, found.recent_demand), 0)[places],
        WEEKLY_SPREAD: np.append(found.weekly_spread, np.nan)[places],
        CROSS_SELL_RATE: _rates(stock, history, places),
    }
    return stock.with_figures(
        {blank.key: np.where(np.isnan(stock[blank]), values, stock[blank]) for blank, values in supplied.items()}
    )


def _rates(stock: StockList, history: History, places: Indices) -> Floats:
    """Every major item takes its share of the minor item's units, whether or not its own rate is given."""
    majors: dict[int, list[int]] = {}
    for row in np.flatnonzero(stock.has_minor & (places != NOT_SOLD) & (places[stock.minor] != NOT_SOLD)).tolist():
        majors.setdefault(int(places[stock.minor[row]]), []).append(int(places[row]))
    rates = np.zeros(len(history.codes))
    if majors and np.isnan(stock[CROSS_SELL_RATE][stock.has_minor]).any():
        rates = np.nan_to_num(cross_sell_rates(history, [Family(*family) for family in majors.items()]).rate)
    return np.where(stock.has_minor, np.append(rates, 0)[places], np.nan)
