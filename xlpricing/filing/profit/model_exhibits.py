"""The exhibit of each profit model, and which of them stand before the selection and which after."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from xlpricing.case import models
from xlpricing.case.model_record import Model
from xlpricing.case.running import is_solved
from xlpricing.core.errors import NoSolution, PricingError, UserError
from xlpricing.filing.frame.exhibit import Exhibit, Part, Words
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.memorandum import returns
from xlpricing.filing.memorandum.figures import listed
from xlpricing.filing.profit import closed_forms, dcf, equity_flows, irr, opm, other_methods, policy
from xlpricing.filing.profit.cautions import write_cautions
from xlpricing.filing.profit.unprinted import WHERE_IT_IS
from xlpricing.filing.profit.working import Priced, Working, show
from xlpricing.writer import Sheet


@dataclass(frozen=True)
class ModelExhibit:
    """A model with no ``title`` shares a page with others, which opens with the inputs that each ``shows``."""

    model: Model
    write: Callable[[Working], Priced]
    title: str = ""
    tab: str = ""  # The model's key if left out.
    shows: str = ""
    caution: str = ""
    memo: Mapping[Part, Words] = field(default_factory=dict)

    def _write(self, filing: LineFiling, sheet: Sheet) -> Priced:
        margin = filing.margins[self.model]
        if isinstance(margin, PricingError) and not isinstance(margin, NoSolution):
            raise UserError(f"{filing.line.name}, {self.model.key}: {margin}.")  # Formulas would not notice it.
        if not self.title:
            sheet.heading(self.model.title)
        result = self.write(Working(filing, sheet, self.model, shares_page=not self.title))
        write_cautions(filing, sheet, result, self.caution)
        return result

    def is_at_current_rates(self, filing: LineFiling) -> bool:
        return not (self.model.takes_leverage_basis and is_solved(filing.values))

    def inputs_shown(self, filing: LineFiling) -> list[str]:
        """With solved leverage, what follows from the premium at current rates plays no part."""
        if self.is_at_current_rates(filing):
            return self.shows.split()
        ratios = {"funds_coef", "premium_to_equity"} - set(filing.values)
        unused = {"premium", *ratios} if "premium_to_equity" in ratios else {"premium", "equity", *ratios}
        return [name for name in self.shows.split() if name not in unused]

    def exhibit(self, is_filed: bool, page: Exhibit[None] | None = None) -> Exhibit[Priced]:
        return Exhibit(
            self.tab or self.model.key,
            self.title,
            self._write,
            is_filed=is_filed,
            continues=page,
            notes=(WHERE_IT_IS,),
            memo=self.memo,
        )


MODEL_EXHIBITS = [
    ModelExhibit(
        models.POLICY, policy.write_policy, "Policy model", "Policy", memo={Part.MODELS: returns.write_policy}
    ),
    ModelExhibit(models.TARGET, closed_forms.write_target, "Target underwriting profit margin"),
    ModelExhibit(models.TRR, closed_forms.write_trr, "Target total rate of return"),
    ModelExhibit(models.ICAPM, closed_forms.write_icapm, "Insurance capital asset pricing model"),
    ModelExhibit(models.DCF, dcf.write_dcf, "Discounted cash flow model", caution=dcf.CAUTION),
    ModelExhibit(models.IRR, irr.write_irr, "Internal rate of return model"),
    ModelExhibit(models.OPM, opm.write_opm, "Option pricing model"),
    ModelExhibit(models.APT, closed_forms.write_apt, "Arbitrage pricing model"),
    ModelExhibit(
        models.ROE,
        other_methods.write_roe,
        shows="invest_return tax_rate invest_tax_rate premium equity funds_coef premium_to_equity target_roe",
    ),
    ModelExhibit(
        models.CY_OFFSET,
        other_methods.write_cy_offset,
        shows="invest_return invest_tax_rate funds_coef target_upm",
    ),
    ModelExhibit(
        models.PV_OFFSET, other_methods.write_pv_offset, shows="invest_return loss_ratio loss_timing target_upm"
    ),
]


def _open_page(sharing: list[ModelExhibit], also: str, filing: LineFiling, sheet: Sheet) -> None:
    names = [*(name for each in sharing for name in each.inputs_shown(filing)), *also.split()]
    show(filing, sheet, *(name for name in names if name in filing.cells))
    rough = [each.model.title.lower() for each in sharing if each.is_at_current_rates(filing)]
    if rough and "premium" in filing.cells:
        sheet.line(
            f"For the {listed(rough)}, a loss ratio, funds_coef or premium_to_equity that is not given is worked"
            " out from the premium at current rates. The further that is from the fair premium, the rougher the"
            " margin.",
            "note",
        )


def _chosen(filing: LineFiling, has_weight: bool) -> tuple[list[ModelExhibit], list[ModelExhibit]]:
    """Those with a page of their own, and those that share one."""
    shown = [model for model in filing.models if filing.files(model) == has_weight]
    chosen = [each for each in MODEL_EXHIBITS if each.model in shown]
    return [each for each in chosen if each.title], [each for each in chosen if not each.title]


def weighted_models(filing: LineFiling) -> Iterator[Exhibit[Any]]:
    alone, sharing = _chosen(filing, has_weight=True)
    yield from (each.exhibit(is_filed=True) for each in alone)
    if sharing:
        title = "; ".join(each.model.title for each in sharing)
        yield (page := Exhibit("Filed methods", title, partial(_open_page, sharing, "")))
        yield from (each.exhibit(is_filed=True, page=page) for each in sharing)


def compared_models(filing: LineFiling) -> Iterator[Exhibit[Any]]:
    alone, sharing = _chosen(filing, has_weight=False)
    yield from (each.exhibit(is_filed=False) for each in alone)
    has_flows = equity_flows.has_equity_flows(filing)
    if sharing or has_flows:
        opening = partial(_open_page, sharing, equity_flows.SHOWS if has_flows else "")
        yield (page := Exhibit("Other methods", "Other methods, for comparison", opening, is_filed=False))
        yield from (each.exhibit(is_filed=False, page=page) for each in sharing)
        yield equity_flows.continuing(page)
