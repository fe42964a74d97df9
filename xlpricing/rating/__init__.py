"""From the indication to new rates: relativities, limits, the rating plan, rerating, and its impact."""
