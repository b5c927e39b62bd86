"""Each program's export, read with no options."""

import csv

import pytest

from jrp_xl.history.doubts import Kind, item_doubts
from tests.readers import vendor_files as files
from tests.readers.reading import left_out, net_units, notes, read
from tests.support.commands import as_json, refusal
from tests.support.item_files import write

HEADINGS, TOTALS = "a group heading", "a totals row"
# The program, the rows left out, and the charges that are sold beside the goods.
EXPECTED = {
    "SHOPIFY": ("Shopify", {'marked "cancelled"': [4, 5], 'marked "refunded"': [6, 7]}, ["Tip"]),
    "WOOCOMMERCE": ("WooCommerce", {'marked "Failed"': [4], 'marked "Refunded"': [5]}, []),
    "SQUARE": ("Square", {}, ["Custom Amount"]),
    "ETSY": ("Etsy", {}, []),
    "AMAZON_ORDERS": ("Amazon", {'marked "Cancelled"': [4, 7]}, []),
    "AMAZON_PAYMENTS": (
        "Amazon",
        {
            'marked "Adjustment"': [7],
            'marked "Service Fee"': [8],
            'marked "Liquidations"': [9],
            'marked "Chargeback Refund"': [12],
        },
        [],
    ),
    "QUICKBOOKS_BY_CUSTOMER": ("QuickBooks Online", {HEADINGS: [6, 11, 17], TOTALS: [10, 14, 15]}, []),
    "QUICKBOOKS_BY_PRODUCT": (
        "QuickBooks Online",
        {HEADINGS: [6, 7, 12, 20], TOTALS: [11, 16, 17, 18], 'marked "Expense"': [14]},
        [],
    ),
    "QUICKBOOKS_DESKTOP_BY_ITEM": ("QuickBooks Desktop", {HEADINGS: [2, 3, 8], TOTALS: [7, 11, 12, 13]}, []),
    "QUICKBOOKS_DESKTOP_BY_CUSTOMER": ("QuickBooks Desktop", {HEADINGS: [2, 7], TOTALS: [6, 10, 11]}, ["FS"]),
    "XERO": ("Xero", {'marked "Voided"': [6], 'marked "Draft"': [7], 'marked "Sales overpayment"': [8]}, []),
    "ODOO_ORDERS": ("Odoo", {'marked "Quotation Sent"': [5, 6], "no item or quantity": [3]}, []),
    "ODOO_FOR_IMPORT": ("Odoo", {'marked "sent"': [4, 5]}, []),
    "ODOO_INVOICES": ("Odoo", {}, []),
    "ERPNEXT_REGISTER": ("ERPNext", {TOTALS: [4, 8]}, []),
    "ERPNEXT_HISTORY": ("ERPNext", {}, []),
    "ERPNEXT_EXPORT": ("ERPNext", {'marked "Cancelled"': [4, 5]}, []),
}


@pytest.mark.parametrize("layout", EXPECTED)
def test_an_export_gives_its_units_orders_names_and_prices(tmp_path, layout):
    program, dropped, charges = EXPECTED[layout]
    history = read(tmp_path, getattr(files, layout))
    assert net_units(history) == {"TENT": 7, "PEG": 12} | dict.fromkeys(charges, 1)
    assert (str(history.first_date), str(history.last_date)) == ("2025-01-01", "2025-12-31")
    assert left_out(history) == dropped
    goods = [history.codes.index(code) for code in ("TENT", "PEG")]
    assert history.baskets.toarray()[:, goods].all(axis=1).tolist() == [True, True]
    assert [(history.names[item], history.prices[item]) for item in goods] == [("Dome tent", 80), ("Steel peg", 2.5)]
    assert not (history.unit_costs > 0).any()
    doubts = zip(history.codes, item_doubts(history).found, strict=True)
    assert [code for code, found in doubts if Kind.CHARGE in found] == charges
    assert f"({program}'s layout)" in notes(history)


@pytest.mark.parametrize("layout", ["SHOPIFY", "QUICKBOOKS_BY_PRODUCT", "QUICKBOOKS_DESKTOP_BY_ITEM", "ODOO_ORDERS"])
def test_an_export_as_a_workbook(tmp_path, layout):
    rows = [[cell or None for cell in row] for row in csv.reader(getattr(files, layout).splitlines())]
    found = as_json("estimate", write(tmp_path / "sales.xlsx", rows), "--minor", "PEG", "--majors", "TENT")
    assert (found["majors"][0]["demand"], found["minors"][0]["demand"]) == (7, 12)


def test_whole_orders_in_one_cell_are_not_taken_for_items(tmp_path):
    message = refusal("estimate", write(tmp_path / "sales.csv", files.WOOCOMMERCE_ANALYTICS))
    assert 'column G "Product(s)" holds whole orders' in message
    timber = "Date,Product,Qty\n2025-01-01,2 x 4 stud,5\n2025-01-02,2 x 6 joist,3\n"
    assert net_units(read(tmp_path, timber)) == {"2 x 4 stud": 5, "2 x 6 joist": 3}


def test_without_codes_each_variation_is_an_item(tmp_path):
    square = "Date,Item,Qty,Price Point Name,SKU\n2025-01-01,Tee,1,Small,\n2025-01-02,Tee,2,Large,\n"
    assert net_units(read(tmp_path, square + "2025-01-02,Cap,3,Regular,\n")) == {
        "Tee - Small": 1,
        "Tee - Large": 2,
        "Cap": 3,
    }
    etsy = "Sale Date,Item Name,Quantity,Variations\n" + "".join(
        f'01/31/25,Mug,1,"Color:Red,Personalization:{name}"\n' for name in ("Ann", "Bo")
    )
    assert net_units(read(tmp_path, etsy)) == {"Mug - Color:Red": 2}


def test_a_report_grouped_by_customer_with_no_item_column_is_refused(tmp_path):
    text = files.QUICKBOOKS_BY_PRODUCT.replace("by Product/Service", "by Customer")
    assert "could each be the item" in refusal("estimate", write(tmp_path / "sales.csv", text))
