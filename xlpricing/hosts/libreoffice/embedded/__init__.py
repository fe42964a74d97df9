"""Code that runs in LibreOffice's own Python, which has UNO but neither this package nor numpy."""
