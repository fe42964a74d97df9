"""What every layer shares: errors, limits, tables, labelled data, and many scenarios in one call."""
