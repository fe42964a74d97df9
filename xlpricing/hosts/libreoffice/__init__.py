"""LibreOffice Calc, started by us in a private profile, calling the catalogue in a child Python."""
