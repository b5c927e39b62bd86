"""One module a sheet, or a part of one."""
