"""What changed between two assumptions files: the walks, the inputs that differ, and their exhibit."""

from xlpricing.filing.changes.comparison import Comparison, compare_files, compare_lines
from xlpricing.filing.changes.exhibit import build_walk

__all__ = ["Comparison", "build_walk", "compare_files", "compare_lines"]
