"""Workbooks: the templates and the filing that we write, and the users' files that we read."""
