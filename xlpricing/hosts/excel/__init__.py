"""Windows Excel, through xlwings: the UDF module, the add-in, and installing it."""
