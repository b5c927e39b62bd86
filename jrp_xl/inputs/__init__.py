"""Each input, described once, with its checks and the ways in which people head it."""
