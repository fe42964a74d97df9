"""Wang, Major, Pan and Leong, "U.S. Property-Casualty: Underwriting Cycle Modeling and Risk Benchmarks"."""

SEGMENTS = ("large national", "super regional", "small regional")

# The paper's lines, each with its other spellings and its code in the CAS Schedule P database
LINES = {
    "Product Liability": ("Product Liability Occurrence", "Products", "prodliab"),
    "Other Liability": ("General Liability", "othliab"),
    "Medical Professional Liability": ("Medical Malpractice", "medmal"),
    "Commercial Multiple Peril": ("Commercial Multi Peril", "CMP"),
    "Homeowners": (),
    "Workers Compensation": ("Workers Comp", "wkcomp", "WC"),
    "Commercial Auto Liability": ("Commercial Auto", "comauto"),
    "Private Passenger Auto": ("Private Passenger Auto Liability", "ppauto", "PPA"),
    "Total": ("All lines",),
}


def _table(*percents: int | tuple[int, int, int] | None) -> dict[str, dict[str, float]]:
    """A figure for each of LINES in turn: one for the whole industry, or one for each segment."""
    return {
        line: {"total": row / 100}
        if isinstance(row, int)
        else {name: each / 100 for name, each in zip(SEGMENTS, row)}
        for line, row in zip(LINES, percents)
        if row is not None
    }


BENCHMARKS = {
    # Tables 2 and 3: the coefficient of variation of the ultimate loss ratio
    ("pricing", "gross"): _table(
        33, (31, 16, 10), 25, (22, 21, 16), (21, 12, 9), (21, 16, 17), (15, 11, 10), (7, 7, 6)
    ),
    ("pricing", "net"): _table(
        26, (25, 13, 11), 24, (18, 19, 13), (22, 12, 9), (18, 16, 16), (13, 10, 9), (8, 7, 7)
    ),
    # Table 4: the largest ultimate less initial loss ratio
    ("reserve_points", "gross"): _table(None, 43, 24, 12, 4, 20, 15, 1),
    ("reserve_points", "net"): _table(None, 65, 51, 16, 5, 20, 19, 4),
    # Tables 5 and 6: the largest ultimate over initial loss ratio, less 1
    ("reserve", "gross"): _table(61, (45, 0, 12), 15, (11, 6, 7), (3, 0, 1), (28, 13, 9), (19, 3, 11), (2, 0, -1)),
    ("reserve", "net"): _table(
        74, (47, -3, 96), 17, (14, 7, 6), (7, 2, -1), (29, 13, 14), (18, 6, 15), (2, -1, 1)
    ),
}

CORRELATED_LINES = [
    "Total",
    "Other Liability",
    "Commercial Multiple Peril",
    "Homeowners",
    "Medical Professional Liability",
    "Commercial Auto Liability",
    "Private Passenger Auto",
    "Workers Compensation",
]
# Tables 7 and 8: rank correlations, in percent
CORRELATIONS = {
    "pricing": [
        [100, 82, 85, 50, 62, 79, 47, 56],
        [82, 100, 83, 24, 88, 81, 20, 40],
        [85, 83, 100, 46, 72, 79, 13, 27],
        [50, 24, 46, 100, 13, 12, 8, -5],
        [62, 88, 72, 13, 100, 73, -8, 8],
        [79, 81, 79, 12, 73, 100, 34, 52],
        [47, 20, 13, 8, -8, 34, 100, 75],
        [56, 40, 27, -5, 8, 52, 75, 100],
    ],
    "reserve": [
        [100, 86, 81, 57, 76, 91, 85, 82],
        [86, 100, 74, 49, 84, 75, 62, 55],
        [81, 74, 100, 51, 60, 80, 56, 63],
        [57, 49, 51, 100, 38, 51, 51, 49],
        [76, 84, 60, 38, 100, 81, 65, 38],
        [91, 75, 80, 51, 81, 100, 82, 72],
        [85, 62, 56, 51, 65, 82, 100, 80],
        [82, 55, 63, 49, 38, 72, 80, 100],
    ],
}
