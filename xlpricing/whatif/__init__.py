"""Questions asked of a block of assumptions: comparison, sensitivity and the backsolver."""
