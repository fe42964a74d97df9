"""Made-up insurers, and their default value and capital worked out without the package."""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr


def random_firm(seed, distribution):
    generator = np.random.default_rng(seed)
    lines, classes = [(2, 3), (5, 2), (3, 1)][seed]
    whole = np.corrcoef(generator.normal(size=(lines + classes, 14)))
    liabilities, mix = generator.uniform(20, 200, lines), generator.dirichlet(np.ones(classes))
    return {
        "liabilities": liabilities,
        "liability_vols": generator.uniform(0.05, 0.35, lines),
        "liability_corr": whole[:lines, :lines],
        "assets": mix * liabilities.sum() * generator.uniform(1.05, 1.4),
        "asset_vols": generator.uniform(0.02, 0.15, classes),
        "asset_corr": whole[lines:, lines:],
        "cross_corr": whole[lines:, :lines],
        "distribution": distribution,
    }


def default_value(firm):
    """The put in dollars, straight from Shim's equations 10 to 13 or their normal counterpart."""
    owed, held = firm["liabilities"].sum(), firm["assets"].sum()
    lines, classes = firm["liabilities"] * firm["liability_vols"], firm["assets"] * firm["asset_vols"]
    own, assets = lines @ firm["liability_corr"] @ lines, classes @ firm["asset_corr"] @ classes
    cross = classes @ firm["cross_corr"] @ lines
    if firm["distribution"] == "normal":
        sd = math.sqrt(own + assets - 2 * cross)
        return (owed - held) * ndtr((owed - held) / sd) + sd * math.exp(
            -(((owed - held) / sd) ** 2) / 2
        ) / math.sqrt(2 * math.pi)
    sigma = math.sqrt(own / owed**2 + assets / held**2 - 2 * cross / (owed * held))
    z = math.log(owed / held) / sigma + sigma / 2
    return owed * ndtr(z) - held * ndtr(z - sigma)


def with_capital(firm, capital, **changes):
    firm = firm | changes
    return firm | {"assets": firm["assets"] / firm["assets"].sum() * (firm["liabilities"].sum() + capital)}


def capital_of(firm):
    return firm["assets"].sum() - firm["liabilities"].sum()


def default_ratio(firm):
    return default_value(firm) / firm["liabilities"].sum()


def capital_for(firm, ratio, **changes):
    owed = (firm | changes)["liabilities"].sum()
    return brentq(lambda held: default_ratio(with_capital(firm, held, **changes)) - ratio, -owed / 2, 2 * owed)


def slope(function, step=1e-5):
    return (function(step) - function(-step)) / (2 * step)


def marginal_ratios(firm):
    """The capital that one more dollar of each line needs to keep the default ratio level, by differences."""
    owed, capital = firm["liabilities"], capital_of(firm)

    def effect(more_owed, more_capital):
        return slope(
            lambda h: default_ratio(
                with_capital(firm, capital + h * more_capital, liabilities=owed + h * more_owed)
            ),
            1e-3,
        )

    return np.array([-effect(line, 0) for line in np.eye(len(owed))]) / effect(0, 1)
