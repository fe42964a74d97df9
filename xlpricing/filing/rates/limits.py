"""The exhibits of increased limits and of deductibles, and their sections of the memorandum."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from xlpricing.core.wording import listed
from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.rates.limits_miccolis import (
    FACTOR,
    WHOLE,
    Factors,
    Tested,
    write_chart,
    write_factors,
    write_test,
)
from xlpricing.filing.rates.limits_studies import (
    DEDUCTIBLE,
    LIMIT,
    Study,
    Term,
    deductible_studies,
    limit_studies,
    studies_of,
)
from xlpricing.filing.rates.plan_cells import plan_cells
from xlpricing.published import citations
from xlpricing.writer import Column, Row, Sheet, fmt, xl
from xlpricing.writer.formula import formula

if TYPE_CHECKING:
    from xlpricing.filing.memorandum.word_file import Memo

_UNUSED = (
    "The claims that were given support no factor. That needs a variable of limits in the rating plan or a few"
    " limits under the claims' Policy limit, or else a Deductible in both the plan and the claims."
)
_SUMMED = "They are values, summed from the claims"


def _from_layers(sheet: Sheet, study: Study) -> Factors:
    if (layers := study.layers) is None:
        return {}
    places = np.searchsorted(layers.tops, [rung.amount for rung in study.supported]).tolist()
    base = places[study.supported.index(study.base)]
    sheet.heading("The claims, by layer", "Each layer runs from the top of the one before.")
    table = sheet.table(
        Column("Top of layer", [f"{top:,.0f}" for top in layers.tops]),
        Column("Losses in the layer", layers.losses.tolist(), fmt.AMOUNT, key="losses"),
        Column(
            "Claims",
            layers.claims.tolist(),
            WHOLE,
            how=f"With {{losses}}, those of the policies whose limit reaches the top. {_SUMMED}",
        ),
        Column(
            "Layer severity",
            lambda row: row["losses"] / row["Claims"],
            fmt.AMOUNT,
            key="layer",
            how="{losses} / {Claims}",
        ),
        Column(
            "Limited severity", _sum_of_layers, fmt.AMOUNT, key="limited", how="The sum of {layer} to this layer"
        ),
        Column(
            "Factor",
            lambda row: row["limited"] / row.table["limited"][base],
            FACTOR,
            how=f"{{limited}} over that at {study.base.amount:,.0f}",
        ),
    )
    return {rung.amount: table["Factor"][at] for rung, at in zip(study.supported, places)}


def _sum_of_layers(row: Row) -> Any:
    return xl.SUM(row.table["layer"][: row.index + 1, 0])


def _from_eliminated(sheet: Sheet, study: Study) -> Factors:
    if study.eliminated is None:
        return {}
    losses, eliminated = study.eliminated
    base = f"{study.base.amount:,.0f}"
    used = f"On the policies whose deductible is at most both this one and {base}. {_SUMMED}"
    sheet.heading("The losses that each deductible eliminates")
    table = sheet.table(
        Column("Deductible", [Verbatim(rung.label) for rung in study.supported]),
        Column(f"Losses net of {base}", losses.tolist(), fmt.AMOUNT, key="losses", how=used),
        Column(
            "Eliminated",
            eliminated.tolist(),
            fmt.AMOUNT,
            how="{losses}, less the same claims net of this deductible",
        ),
        Column(
            "Loss elimination ratio",
            lambda row: row["Eliminated"] / row["losses"],
            fmt.percent(1),
            key="ratio",
            how="{Eliminated} / {losses}",
        ),
        Column("Factor", lambda row: 1 - row["ratio"], FACTOR, how="1 - {ratio}"),
    )
    return {rung.amount: table["Factor"][at] for at, rung in enumerate(study.supported)}


def _sets(whole: WholeFiling, study: Study, from_claims: Factors) -> dict[str, Factors]:
    """Those from the claims are scaled to the plan's own factor at the base, if that is not 1."""
    cells = plan_cells(whole).get(study.coverages[0])
    pair = cells and cells.factors.get(study.variable.name)
    current, proposed = (
        {
            rung.amount: getattr(pair, name)[rung.place, 0] if pair else formula(getattr(rung.level, name))
            for rung in study.rungs
            if getattr(rung.level, name) is not None
        }
        for name in ("current", "proposed")
    )
    given = {rung.amount: rung.level.indicated for rung in study.rungs if rung.level.indicated is not None}
    if from_claims and study.base.level.proposed not in (1, None):
        from_claims = {amount: own * proposed[study.base.amount] for amount, own in from_claims.items()}
        study.notes.append(f"The claims' factors are scaled to the proposed factor at {study.base.label}.")
    indicated = {"Indicated": given, "From claims": from_claims} if given else {"Indicated": from_claims}
    return {name: own for name, own in {"Current": current, **indicated, "Proposed": proposed}.items() if own}


def _subject(whole: WholeFiling, study: Study) -> str:
    name = study.variable.name
    return name if len(whole.filings) == 1 else f"{name} ({listed(study.coverages)})"


def _write(
    term: Term, find: Callable[[WholeFiling], Iterable[Study]], whole: WholeFiling, first: Sheet
) -> list[Tested]:
    tested = []
    for number, study in enumerate(find(whole), 1):
        subject = _subject(whole, study)
        sheet = first if number == 1 else whole.part(first, str(number), f"{term.title}, continued")
        sheet.line(Verbatim(subject), "heading")
        from_claims = _from_layers(sheet, study) or _from_eliminated(sheet, study)
        if from_claims and (source := whole.data.sources.get("claims")):
            sheet.line(Verbatim(f"Source of the claims: {source}"), "note")
        sets = _sets(whole, study, from_claims)
        factors = write_factors(sheet, term, study, sets)
        for note in study.notes:
            sheet.line(Verbatim(note), "note")
        tested.append(write_test(sheet, term, study, sets, factors))
        if sets:
            write_chart(sheet, term, sets, factors)
    if not tested:
        first.line(_UNUSED)
    return tested


def _verdict(name: str, failures: list[str]) -> str:
    factors = "factors from the claims" if name == "From claims" else f"{name.lower()} factors"
    return f"The {factors} fail at {listed(failures)}." if failures else f"The {factors} pass."


def _explain(term: Term, key: str, method: str, memo: "Memo", whole: WholeFiling) -> None:
    tested: list[Tested] = whole.written[key].result
    moved = "added to" if term is LIMIT else "taken off"
    memo.heading(term.title)
    if not tested:
        memo.say(_UNUSED)
        return
    memo.say(
        method if any(each.study.supported for each in tested) else "",
        f"Miccolis's test asks that what is {moved} the factor for each dollar of {term.word} not grow as the"
        f" {term.word} rises ({whole.number(key)}).",
    )
    for study, _, failures in tested:
        subject = _subject(whole, study)
        why = Blank("why the proposed factors are right though they fail Miccolis's test")
        memo.say(
            *(_verdict(name, failures[name]) for name in reversed(list(failures))),
            "" if study.supported else f"No factor by {term.word} is worked out from claims here.",
            *study.notes,
            why if failures.get("Proposed") else "",
            lead=subject,
        )


_BY_LAYER = (
    "A layer's severity is its losses over all the claims of the policies whose limit reaches its top. A limit's"
    " factor is the sum of the layers under it, over that sum at the basic limit, with no load for expense or"
    " risk."
    " The claims are used as given, with no trend or development."
)
_BY_ELIMINATION = (
    "A deductible's factor is 1 less the share of losses that it eliminates, from the base deductible. Only"
    " policies"
    " whose deductible is at most the base one are used, since the others report no smaller claims. The factor"
    " allows"
    " for no fixed expense, and no change in who claims."
)
_MICCOLIS = Note(
    "Miccolis's test",
    "Fewer claims reach each higher layer, so a dollar of it should cost no more than a dollar of the one below."
    " Equal steps pass.",
)

LIMITS = WholeExhibit(
    "Limits",
    LIMIT.title,
    partial(_write, LIMIT, limit_studies),
    applies=lambda whole: studies_of(whole, LIMIT) or (whole.data.claims and not any(deductible_studies(whole))),
    notes=(Note("Increased limits", f"Where claims are given: {_BY_LAYER[0].lower()}{_BY_LAYER[1:]}"), _MICCOLIS),
    citations=(citations.WERNER_MODLIN,),
    memo=partial(_explain, LIMIT, "Limits", _BY_LAYER),
)
DEDUCTIBLES = WholeExhibit(
    "Deductibles",
    DEDUCTIBLE.title,
    partial(_write, DEDUCTIBLE, deductible_studies),
    applies=lambda whole: any(deductible_studies(whole)),
    notes=(Note("Deductibles", _BY_ELIMINATION), _MICCOLIS),
    citations=(citations.WERNER_MODLIN,),
    memo=partial(_explain, DEDUCTIBLE, "Deductibles", _BY_ELIMINATION),
)
