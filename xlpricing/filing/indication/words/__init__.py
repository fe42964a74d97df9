"""The memorandum's account of each step from the experience to the projected costs."""

from xlpricing.filing.indication.words import costs, data, development, levels, ultimates
from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.draft import Draft
from xlpricing.filing.memorandum.figures import Figures

_PARAGRAPHS = (
    levels.write_onlevel,
    levels.write_trend,
    development.write_development,
    ultimates.write_ultimates,
    costs.write_ulae,
    ultimates.write_projection,
    costs.write_loads,
    costs.write_credibility,
)


def write_data(memo: Draft, line: Figures) -> None:
    data.write_data(Account(memo, line))


def write_methods(memo: Draft, line: Figures) -> None:
    account = Account(memo, line)
    for write in _PARAGRAPHS:
        write(account)
