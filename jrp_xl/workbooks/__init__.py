"""The live workbooks: formula steps, one module a sheet, and the finishing step."""
