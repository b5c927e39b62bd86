"""Invented sales in each program's own layout, with its quirks. docs/estimate.md says where the layouts come from.

Every file runs through 2025, so an item's yearly demand is its units. All sell 7 tents at 80 and 12 pegs at 2.50.
"""

from tests.support.item_files import as_text


def filled(headers, used, *lines, above=(), separator=","):
    """A file with all the ``headers``, where each line has the cells of the ``used`` ones, with | between them."""
    rows = [dict(zip(used.split("|"), line.split("|"), strict=False)) for line in lines]
    assert set(used.split("|")) <= set(headers.split(","))
    table = [headers.split(","), *([row.get(header, "") for header in headers.split(",")] for row in rows)]
    return as_text([*([line] for line in above), *table], separator)


def _address(kind, *fields):
    return ",".join(kind.format(field) for field in fields)


_SHOPIFY_ADDRESS = "Name Street Address1 Address2 Company City Zip Province Country Phone".split()
SHOPIFY = filled(
    "Name,Email,Financial Status,Paid at,Fulfillment Status,Fulfilled at,Accepts Marketing,Currency,Subtotal,Shipping,"
    "Taxes,Total,Discount Code,Discount Amount,Shipping Method,Created at,Lineitem quantity,Lineitem name,"
    "Lineitem price,Lineitem compare at price,Lineitem sku,Lineitem requires shipping,Lineitem taxable,"
    f"Lineitem fulfillment status,{_address('Billing {}', *_SHOPIFY_ADDRESS)},"
    f"{_address('Shipping {}', *_SHOPIFY_ADDRESS)},Notes,Note Attributes,Cancelled at,Payment Method,"
    "Payment Reference,Refunded Amount,Vendor,Outstanding Balance,Employee,Location,Device ID,Id,Tags,Risk Level,"
    f"Source,Lineitem discount,{_address('Tax {0} Name,Tax {0} Value', 1, 2, 3, 4, 5)},Phone,Receipt Number,Duties,"
    "Billing Province Name,Shipping Province Name,Payment ID,Payment Terms Name,Next Payment Due At,Payment References",
    "Name|Created at|Lineitem quantity|Lineitem name|Lineitem price|Lineitem sku|Lineitem fulfillment status|"
    "Financial Status|Currency|Total|Id|Refunded Amount|Paid at|Cancelled at",
    "#1005|2025-12-31 23:30:00 -0500|4|Dome tent|80.00|TENT|pending|pending|USD|330.00|905|0.00",
    "#1005|2025-12-31 23:30:00 -0500|4|Steel peg|2.50|PEG|pending",
    "#1004|2025-08-02 09:00:00 -0400|9|Dome tent|80.00|TENT|pending|paid|USD|742.50|904|0.00||2025-08-03 10:00",
    "#1004|2025-08-02 09:00:00 -0400|9|Steel peg|2.50|PEG|pending",
    "#1003|2025-05-20 09:00:00 -0400|1|Dome tent|80.00|TENT|fulfilled|refunded|USD|85.00|903|85.00",
    "#1003|2025-05-20 09:00:00 -0400|2|Steel peg|2.50|PEG|fulfilled",
    "#1001|2025-01-01 00:10:00 -0500|3|Dome tent|80.00|TENT|fulfilled|paid|USD|265.00|901|0.00|2025-01-09 10:00",
    "#1001|2025-01-01 00:10:00 -0500|8|Steel peg|2.50|PEG|fulfilled",
    "#1001|2025-01-01 00:10:00 -0500|1|Tip|5.00||fulfilled",
)
WOOCOMMERCE = filled(
    "Order Number,Order Status,Order Date,Customer Note,"
    + _address("{} (Billing)", "First Name", "Last Name", "Company", "Address 1&2", "City", "State Code", "Email")
    + ",Payment Method Title,Cart Discount Amount,Order Subtotal Amount,Shipping Method Title,Order Shipping Amount,"
    "Order Refund Amount,Order Total Amount,Order Total Tax Amount,SKU,Item #,Item Name,Quantity,Quantity (- Refund),"
    "Item Cost,Coupon Code,Discount Amount,Discount Amount Tax",
    "Order Number|Order Status|Order Date|SKU|Item #|Item Name|Quantity|Quantity (- Refund)|Item Cost",
    "51|Completed|2025-01-01 09:15|TENT|1|Dome tent|3|3|80",
    "51|Completed|2025-01-01 09:15|PEG|2|Steel peg|10|8|2.5",
    "52|Failed|2025-03-04 10:00|TENT|1|Dome tent|9|9|80",
    "53|Refunded|2025-05-20 10:00|TENT|1|Dome tent|1|1|80",
    "54|Processing|2025-12-31 18:40|PEG|1|Steel peg|4|4|2.5",
    "54|Processing|2025-12-31 18:40|TENT|2|Dome tent|4|4|80",
)
WOOCOMMERCE_ANALYTICS = filled(
    "Date,Order #,N. Revenue (formatted),Status,Customer,Customer type,Product(s),Items sold,Coupon(s),Net Sales",
    "Date|Order #|Status|Product(s)|Items sold",
    "2025-01-01 09:15:00|51|completed|3× Dome tent, 8× Steel peg|11",
    "2025-12-31 18:40:00|54|completed|4× Dome tent|4",
)
SQUARE = filled(
    "Date,Time,Time Zone,Category,Item,Qty,Price Point Name,SKU,Modifiers Applied,Gross Sales,Discounts,Net Sales,Tax,"
    "Transaction ID,Payment ID,Device Name,Notes,Details,Event Type,Location,Dining Option,Customer ID,Customer Name,"
    "Customer Reference ID,Unit,Count,GTIN,Itemization Type,Commission,Employee,Fulfillment Note,Channel,Token,"
    "Card Brand,PAN Suffix",
    "Date|Item|Qty|Price Point Name|SKU|Gross Sales|Net Sales|Transaction ID|Event Type|Unit|Count|Time Zone",
    "2025-12-31|Dome tent|20.0|Regular|TENT|$1,600.00|$1,600.00|tD|Payment|ea|20|Eastern Time (US & Canada)",
    "2025-12-31|Steel peg|4.0|Regular|PEG|$10.00|$10.00|tD|Payment|ea|4",
    "2025-12-31|Dome tent|-16.0|Regular|TENT|-$1,280.00|-$1,280.00|tD|Refund|ea|-16",
    "2025-01-01|Dome tent|3.0|Regular|TENT|$240.00|$240.00|tA|Payment|ea|3",
    "2025-01-01|Steel peg|8.0|Regular||$20.00|$20.00|tA|Payment|ea|8",
    "2025-01-01|Custom Amount|1.0|||$5.00|$5.00|tA|Payment|ea|1",
)
ETSY = filled(
    "Sale Date,Item Name,Buyer,Quantity,Price,Coupon Code,Coupon Details,Discount Amount,Shipping Discount,"
    "Order Shipping,Order Sales Tax,Item Total,Currency,Transaction ID,Listing ID,Date Paid,Date Shipped,"
    + _address("Ship {}", "Name", "Address1", "Address2", "City", "State", "Zipcode", "Country")
    + ",Order ID,Variations,Order Type,Listings Type,Payment Type,InPerson Discount,InPerson Location,"
    "VAT Paid by Buyer,SKU",
    "Sale Date|Item Name|Quantity|Price|Item Total|Transaction ID|Date Paid|Order ID|Variations|Order Type|SKU",
    "12/31/25|Dome tent|4|80.00|320|7004|12/31/2025|32|Personalization:For Ann|online|TENT",
    "12/31/25|Steel peg|4|2.50|10|7003|12/31/2025|32||online|PEG",
    "01/01/25|Dome tent|3|80.00|240|7002|01/02/2025|31||online|TENT",
    "01/01/25|Steel peg|8|2.50|20|7001|01/02/2025|31||online|PEG",
)
AMAZON_ORDERS = filled(
    "amazon-order-id,merchant-order-id,purchase-date,last-updated-date,order-status,fulfillment-channel,sales-channel,"
    "order-channel,ship-service-level,product-name,sku,asin,item-status,quantity,currency,item-price,item-tax,"
    "shipping-price,shipping-tax,gift-wrap-price,gift-wrap-tax,item-promotion-discount,ship-promotion-discount,"
    "ship-city,ship-state,ship-postal-code,ship-country,promotion-ids,is-business-order,purchase-order-number,"
    "price-designation",
    "amazon-order-id|purchase-date|order-status|product-name|sku|asin|item-status|quantity|currency|item-price",
    "111-4|2025-12-31T23:59:01+00:00|Pending|Dome tent|TENT|B01|Unshipped|4|USD|320.0",
    "111-4|2025-12-31T23:59:01+00:00|Pending|Steel peg|PEG|B02|Unshipped|4|USD|10.0",
    "111-3|2025-06-01T10:00:00+00:00|Cancelled|Dome tent|TENT|B01||0",
    "111-1|2025-01-01T00:00:09+00:00|Shipped|Dome tent|TENT|B01|Shipped|3|USD|240.0",
    "111-1|2025-01-01T00:00:09+00:00|Shipped|Steel peg|PEG|B02|Shipped|8|USD|20.0",
    "111-1|2025-01-01T00:00:09+00:00|Shipped|Mallet|MALLET|B03|Cancelled|1",
    separator="\t",
)
AMAZON_PAYMENTS = filled(
    "date/time,settlement id,type,order id,sku,description,quantity,marketplace,fulfillment,order city,order state,"
    "order postal,product sales,shipping credits,gift wrap credits,promotional rebates,selling fees,fba fees,"
    "other transaction fees,other,total",
    "date/time|type|order id|sku|description|quantity|order state|product sales",
    "Jan 1, 2025 12:00:09 AM PST|Order|111-1|TENT|Dome tent|3|OR|240.00",
    "Jan 1, 2025 12:00:09 AM PST|Order|111-1|PEG|Steel peg|10|OR|25.00",
    "Feb 3, 2025 1:00:00 PM PST|Refund|111-1|PEG|Steel peg|2|OR|-5.00",
    "Mar 3, 2025 1:00:00 PM PST|Adjustment||TENT|FBA Inventory Reimbursement - Lost:Warehouse|5||0",
    "Mar 4, 2025 1:00:00 PM PST|Service Fee|||Subscription|||0",
    "Apr 4, 2025 1:00:00 PM PDT|Liquidations|L-9|PEG|Steel peg|500||50.00",
    "Dec 31, 2025 11:00:00 PM PST|Order|111-4|TENT|Dome tent|4|WA|320.00",
    "Dec 31, 2025 11:00:00 PM PST|Order|111-4|PEG|Steel peg|4|WA|10.00",
    "Dec 31, 2025 11:30:00 PM PST|Chargeback Refund|111-1|TENT|Dome tent|1|OR|-80.00",
    above=["Includes Amazon Marketplace transactions", "All amounts in USD, unless specified"],
)
QUICKBOOKS_BY_CUSTOMER = """\
Camp Shop,,,,,,,,,
Sales by Customer Detail,,,,,,,,,
"January 1-December 31, 2025",,,,,,,,,

,Transaction date,Transaction type,Num,Product/Service full name,Description,Quantity,Sales price,Amount,Balance
Hill Scouts,,,,,,,,,
,01/01/2025,Invoice,1001,TENT,Dome tent,3.00,80.00,240.00,240.00
,01/01/2025,Invoice,1001,PEG,Steel peg,10.00,2.50,25.00,265.00
,02/03/2025,Credit Memo,1002,PEG,Steel peg,-2.00,2.50,-5.00,260.00
Total for Hill Scouts,,,,,,11.00,,$260.00,
Lake School,,,,,,,,,
,12/31/2025,Sales Receipt,1003,TENT,Dome tent,4.00,80.00,320.00,320.00
,12/31/2025,Sales Receipt,1003,PEG,Steel peg,4.00,2.50,10.00,330.00
Total for Lake School,,,,,,8.00,,$330.00,
TOTAL,,,,,,19.00,,$590.00,

"Accrual Basis Friday, January 02, 2026 09:00 AM GMT-05:00",,,,,,,,,
"""
QUICKBOOKS_BY_PRODUCT = """\
Camp Shop
Sales by Product/Service Detail
January - December 2025

,Date,Transaction Type,Num,Customer,Memo/Description,Qty,Sales Price,Amount,Balance
Camping,,,,,,,,,
   PEG,,,,,,,,,
,01/01/2025,Invoice,1001,Hill Scouts,Steel peg,10.00,2.50,25.00,25.00
,02/03/2025,Refund,1002,Hill Scouts,Steel peg,-2.00,2.50,-5.00,20.00
,12/31/2025,Sales Receipt,1003,Lake School,Steel peg,4.00,2.50,10.00,30.00
   Total for PEG,,,,,,12.00,,$30.00,
   TENT,,,,,,,,,
,01/01/2025,Invoice,1001,Hill Scouts,Dome tent,3.00,80.00,240.00,240.00
,06/06/2025,Expense,77,,Dome tent,50.00,40.00,"2,000.00",
,12/31/2025,Sales Receipt,1003,Lake School,Dome tent,4.00,80.00,320.00,560.00
   Total for TENT,,,,,,7.00,,$560.00,
Total for Camping,,,,,,19.00,,$590.00,
TOTAL,,,,,,19.00,,$590.00,

"Friday, Jan 02, 2026 09:00:00 AM GMT-8 - Accrual Basis",,,,,,,,,
"""
QUICKBOOKS_DESKTOP_BY_ITEM = """\
,"Type","Date","Num","Memo","Name","Qty","Sales Price","Amount","Balance"
"Inventory",,,,,,,,,""
"PEG (Steel peg)",,,,,,,,,""
,"Invoice","01/01/2025","1001","Steel peg","Hill Scouts",10,2.50,25.00,25.00
,"Credit Memo","02/03/2025","1002","Bent, sent back","Hill Scouts",-2,2.50,-5.00,20.00
,"Sales Receipt","12/31/2025","1003","Steel peg","Lake School",4,2.50,10.00,30.00
"Total PEG (Steel peg)",,,,,,12,,30.00,30.00
"TENT (Dome tent)",,,,,,,,,""
,"Invoice","01/01/2025","1001","Dome tent","Hill Scouts",3,80.00,240.00,240.00
,"Sales Receipt","12/31/2025","1003","Dome tent","Lake School",4,80.00,320.00,560.00
"Total TENT (Dome tent)",,,,,,7,,560.00,560.00
"Total Inventory",,,,,,19,,590.00,590.00
"TOTAL",,,,,,19,,590.00,590.00
"""
QUICKBOOKS_DESKTOP_BY_CUSTOMER = """\
,"Type","Date","Num","Memo","Name","Item","Qty","Sales Price","Amount","Balance"
"Hill Scouts",,,,,,,,,,""
,"Invoice","01/01/2025","1001","Dome tent","Hill Scouts","TENT (Dome tent)",3,80.00,240.00,240.00
,"Invoice","01/01/2025","1001","Steel peg","Hill Scouts","PEG (Steel peg)",8,2.50,20.00,260.00
,"Invoice","01/01/2025","1001","Fuel","Hill Scouts","FS (Fuel Surcharge)",1,5.00,5.00,265.00
"Total Hill Scouts",,,,,,,12,,265.00,265.00
"Lake School",,,,,,,,,,""
,"Invoice","12/31/2025","1003","Dome tent","Lake School","TENT (Dome tent)",4,80.00,320.00,320.00
,"Invoice","12/31/2025","1003","Steel peg","Lake School","PEG (Steel peg)",4,2.50,10.00,330.00
"Total Lake School",,,,,,,8,,330.00,330.00
"TOTAL",,,,,,,20,,595.00,595.00
"""
_XERO_ADDRESS = "AddressLine1 AddressLine2 AddressLine3 AddressLine4 City Region PostalCode Country".split()
XERO = filled(
    f"ContactName,EmailAddress,{_address('PO{}', *_XERO_ADDRESS)},{_address('SA{}', *_XERO_ADDRESS)},InvoiceNumber,"
    "Reference,InvoiceDate,DueDate,PlannedDate,Total,TaxTotal,InvoiceAmountPaid,InvoiceAmountDue,InventoryItemCode,"
    "Description,Quantity,UnitAmount,Discount,LineAmount,AccountCode,TaxType,TaxAmount,TrackingName1,TrackingOption1,"
    "TrackingName2,TrackingOption2,Currency,Type,Sent,Status",
    "InvoiceNumber|InvoiceDate|InventoryItemCode|Description|Quantity|UnitAmount|LineAmount|Currency|Type|Status",
    "INV-1|1/01/2025|TENT|Dome tent|3.0000|80.0000|240.0000|GBP|Sales invoice|Paid",
    "INV-1|1/01/2025|PEG|Steel peg|11.0000|2.5000|27.5000|GBP|Sales invoice|Paid",
    "INV-1|1/01/2025|PEG|Steel peg|1.0000|-2.5000|-2.5000|GBP|Sales invoice|Paid",
    "CN-2|3/02/2025|PEG|Steel peg|2.0000|-2.5000|-5.0000|GBP|Sales credit note|Paid",
    "INV-3|4/03/2025|TENT|Dome tent|9.0000|80.0000|720.0000|GBP|Sales invoice|Voided",
    "INV-4|5/03/2025|TENT|Dome tent|9.0000|80.0000|720.0000|GBP|Sales invoice|Draft",
    "|6/03/2025||Paid twice|1.0000|-20.0000|-20.0000|GBP|Sales overpayment|Paid",
    "INV-5|31/12/2025|TENT|Dome tent|4.0000|80.0000|320.0000|GBP|Sales invoice|Awaiting Payment",
    "INV-5|31/12/2025|PEG|Steel peg|4.0000|2.5000|10.0000|GBP|Sales invoice|Awaiting Payment",
)
ODOO_ORDERS = """\
Order Reference,Order Date,Customer,Salesperson,Total,Status,Invoice Status,Order Lines/Product,\
Order Lines/Description,Order Lines/Quantity,Order Lines/Delivery Quantity,Order Lines/Unit,Order Lines/Unit Price
S00004,2025-12-31 16:00:00,Lake School,Ann,330.0,Sales Order,To Invoice,[TENT] Dome tent,Green,4.0,0.0,Units,80.0
,,,,,,,,Accessories,0.0,0.0,,0.0
,,,,,,,[PEG] Steel peg,[PEG] Steel peg,4.0,0.0,Units,2.5
S00003,2025-06-01 10:00:00,Lake School,Ann,742.5,Quotation Sent,Nothing to Invoice,[TENT] Dome tent,,9.0,0.0,Units,80.0
,,,,,,,[PEG] Steel peg,[PEG] Steel peg,9.0,0.0,Units,2.5
S00001,2025-01-01 08:00:00,Hill Scouts,Ann,260.0,Sales Order,Fully Invoiced,[TENT] Dome tent,,3.0,3.0,Units,80.0
,,,,,,,[PEG] Steel peg,[PEG] Steel peg,8.0,8.0,Units,2.5
"""
ODOO_FOR_IMPORT = """\
id,name,date_order,state,order_line/product_id,order_line/name,order_line/product_uom_qty,order_line/price_unit
__export__.sale_order_4,S00004,2025-12-31 16:00:00,sale,[TENT] Dome tent,For the trip,4.0,80.0
,,,,[PEG] Steel peg,Spares,4.0,2.5
__export__.sale_order_3,S00003,2025-06-01 10:00:00,sent,[TENT] Dome tent,,9.0,80.0
,,,,[PEG] Steel peg,,9.0,2.5
__export__.sale_order_1,S00001,2025-01-01 08:00:00,sale,[TENT] Dome tent,,3.0,80.0
,,,,[PEG] Steel peg,,8.0,2.5
"""
ODOO_INVOICES = """\
Number,Invoice/Bill Date,Status,Invoice lines/Product,Invoice lines/Quantity,Invoice lines/Unit Price
INV/2025/00002,2025-12-31,Posted,[TENT] Dome tent,4.0,80.0
,,,[PEG] Steel peg,4.0,2.5
RINV/2025/00001,2025-02-03,Posted,[TENT] Dome tent,1.0,80.0
,,,[PEG] Steel peg,2.0,2.5
INV/2025/00001,2025-01-01,Posted,[TENT] Dome tent,4.0,80.0
,,,[PEG] Steel peg,10.0,2.5
"""
ERPNEXT_REGISTER = filled(
    "Item Code,Item Name,Item Group,Description,Invoice,Posting Date,Customer Group,Customer,Customer Name,"
    "Receivable Account,Mode Of Payment,Territory,Project,Company,Sales Order,Delivery Note,Income Account,"
    "Cost Center,Stock Qty,Stock UOM,Rate,Amount,VAT Rate,VAT Amount,Total Tax,Total Other Charges,Total,Currency",
    "Item Code|Item Name|Description|Invoice|Posting Date|Sales Order|Stock Qty|Stock UOM|Rate|Amount",
    "TENT|Dome tent|<p>Sleeps two</p>|SINV-3|2025-12-31||4.0|Nos|80.0|320.0",
    "PEG|Steel peg|Steel peg|SINV-3|2025-12-31||4.0|Nos|2.5|10.0",
    "Customer: Lake School||||||8.0|||330.0",
    "PEG|Steel peg|Steel peg|SINV-RET-1|2025-02-03|SO-1|-2.0|Nos|2.5|-5.0",
    "TENT|Dome tent|<p>Sleeps two</p>|SINV-1|2025-01-01|SO-1|3.0|Nos|80.0|240.0",
    "PEG|Steel peg|Steel peg|SINV-1|2025-01-01|SO-1|10.0|Nos|2.5|25.0",
    "Total||||||19.0|||590.0",
)
ERPNEXT_HISTORY = filled(
    "Item Code,Item Name,Item Group,Description,Quantity,UOM,Rate,Amount,Sales Order,Transaction Date,Customer,"
    "Customer Name,Customer Group,Territory,Project,Delivered Quantity,Billed Amount,Company",
    "Item Code|Item Name|Quantity|UOM|Rate|Amount|Sales Order|Transaction Date|Delivered Quantity",
    "TENT|Dome tent|3|Nos|80|240|SO-1|01-01-2025|3",
    "PEG|Steel peg|8|Nos|2.5|20|SO-1|01-01-2025|8",
    "TENT|Dome tent|4|Nos|80|320|SO-2|31-12-2025|0",
    "PEG|Steel peg|4|Nos|2.5|10|SO-2|31-12-2025|0",
)
ERPNEXT_EXPORT = filled(
    "ID,Customer,Date,Status,ID (Items),Item (Items),Item Name (Items),Quantity (Items),UOM (Items),"
    "Qty as per Stock UOM (Items),Rate (Items),Amount (Items),Amount (Company Currency) (Items),Sales Order (Items),"
    "Type (Sales Taxes and Charges),Amount (Sales Taxes and Charges)",
    "ID|Date|Status|ID (Items)|Item (Items)|Item Name (Items)|Quantity (Items)|UOM (Items)|"
    "Qty as per Stock UOM (Items)|Rate (Items)|Amount (Items)|Amount (Company Currency) (Items)",
    "SINV-4|2025-12-31|Unpaid|a1|TENT|Dome tent|4.0|Nos|4.0|80.0|320.0|320.0",
    "|||a2|PEG|Steel peg|1.0|Box|4.0|10.0|10.0|10.0",
    "SINV-3|2025-06-01|Cancelled|a3|TENT|Dome tent|9.0|Nos|9.0|80.0|720.0|720.0",
    "|||a4|PEG|Steel peg|9.0|Nos|9.0|2.5|22.5|22.5",
    "SINV-RET-1|2025-02-03|Return|a5|PEG|Steel peg|-2.0|Nos|-2.0|2.5|-5.0|-5.0",
    "SINV-1|2025-01-01|Credit Note Issued|a6|TENT|Dome tent|3.0|Nos|3.0|80.0|240.0|240.0",
    "|||a7|PEG|Steel peg|10.0|Nos|10.0|2.5|25.0|25.0",
)
