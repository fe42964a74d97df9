"""A zip of Python with xlpricing, which a colleague installs with a double click."""
