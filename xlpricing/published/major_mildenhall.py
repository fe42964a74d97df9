"""Major and Mildenhall, CAS Monograph 15, Tables 2.1 and 4.4 to 4.11."""

LINES = ["X1", "X2", "X3"]
SCENARIOS = [
    [15, 7, 0],
    [15, 13, 0],
    [5, 20, 11],
    [7, 33, 0],
    [13, 20, 7],
    [5, 27, 8],
    [15, 16, 9],
    [26, 19, 10],
    [17, 8, 40],
    [16, 20, 64],
]
ASSETS, COST_OF_CAPITAL, TOTAL_PREMIUM = 100, 0.15, 53.565

# In the edition used, Table 4.5 prints the parameters of ph and wang the other way round.
PARAMETERS = {"ccoc": 0.15, "ph": 0.7205, "wang": 0.3427, "dual": 1.5951, "tvar": 0.2713}
PREMIUMS = {
    "ccoc": [13.739, 18.522, 21.304],
    "ph": [14.06, 18.349, 21.156],
    "wang": [14.109, 18.637, 20.818],
    "dual": [14.127, 19.117, 20.321],
    "tvar": [13.783, 20.412, 19.371],
}
