"""Items, planners, sales and product lists, as the layers below want them."""
