"""A list by level from Python, as the cells that a user would select."""

from collections.abc import Mapping
from typing import Any

import pandas as pd


def rows_by_level(value: Any) -> Any:
    """A dict, a Series or a DataFrame as cells. Any index but the one that pandas makes up holds the levels."""
    has_keys = isinstance(value, Mapping)
    if not (has_keys or isinstance(value, pd.Series | pd.DataFrame)):
        return value.tolist() if isinstance(value, pd.Index) else value
    frame = pd.DataFrame(pd.Series(dict(value)) if has_keys else value)
    if has_keys or frame.index.name is not None or not frame.index.equals(pd.RangeIndex(len(frame))):
        frame = frame.reset_index(allow_duplicates=True) if frame.shape[1] == 1 else frame
    headings = [name if isinstance(name, str) and name[:1].isalpha() else "Value" for name in frame.columns]
    return [headings, *frame.astype(object).where(frame.notna(), None).to_numpy().tolist()]
