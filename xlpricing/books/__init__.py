"""What we write: the templates, the filing and its memorandum, and copies that need no add-in."""
