"""``xlpricing benchmarks`` on the CAS Schedule P database, which the chainladder package ships."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx
from scipy import stats
from support import cell_values, run, schedule_p_file


def rows(path, sheet):
    return [
        [cell for cell in row if cell is not None]
        for row in openpyxl.load_workbook(path)[sheet].iter_rows(values_only=True)
    ]


def first(path, sheet, label):
    return next(row[1:] for row in rows(path, sheet) if row[:1] == [label])


@pytest.mark.parametrize("edition", ["clrd.csv", "clrd2025.csv"])
def test_the_measures_equal_pandas_on_what_was_kept(edition, tmp_path):
    output = tmp_path / "out.xlsx"
    result = run("benchmarks", schedule_p_file(edition), "-o", output)
    assert (result.code, "[6/6] wkcomp" in result.err) == (0, True)
    left_out = {(row[0], row[1], row[3]): row[4] for row in rows(output, "Left out")[4:]}
    assert ("collapses" in left_out.get(("wkcomp", 7080, "2001"), "")) == (edition == "clrd2025.csv")

    frame = pd.read_csv(schedule_p_file(edition)).rename(columns={"IncurredLosses": "IncurLoss"})
    keys = zip(frame.LOB, frame.GRCODE, frame.AccidentYear.astype(str))
    frame = frame[[key not in left_out and (*key[:2], "all") not in left_out for key in keys]].sort_values(
        "DevelopmentLag"
    )
    ratios = {}
    for line, own in frame.groupby("LOB"):
        years = own.groupby(["GRCODE", "AccidentYear"]).agg(
            first=("IncurLoss", "first"),
            last=("IncurLoss", "last"),
            premium=("EarnedPremNet", "last"),
            seen=("IncurLoss", "size"),
        )
        totals = years.groupby("AccidentYear").agg(
            {"first": "sum", "last": "sum", "premium": "sum", "seen": "max"}
        )
        ratios[line] = totals["last"] / totals.premium
        assert first(output, "Pricing risk", line)[:3] == approx(
            [ratios[line].mean(), ratios[line].std(), ratios[line].std() / ratios[line].mean()]
        )
        assert first(output, "Reserve risk", line)[1] == approx(
            (totals["last"] / totals["first"] - 1)[totals.seen > 1].max()
        )
        companies = years.assign(ratio=years["last"] / years.premium).groupby("GRCODE")
        fit = stats.linregress(np.log10(companies.premium.mean()), companies.ratio.std())
        assert first(output, "Volatility on size", line)[2:4] == approx([fit.slope, fit.stderr])
        assert first(output, "Summary", line)[-1] > 0.85, "most of the premium is kept"
    assert first(output, "Rank correlations", "comauto") == approx(
        pd.DataFrame(ratios).corr("spearman")["comauto"].tolist()
    )

    paid = frame[frame.LOB == "ppauto"].pivot_table("CumPaidLoss", "AccidentYear", "DevelopmentLag", "sum")
    shares = [first(output, "Payout patterns", year)[3] for year in (1, 2)]
    assert sum(shares) / shares[0] == approx(paid[2].sum() / paid[1][paid[2].notna()].sum())


@pytest.fixture(scope="module")
def sample():
    frame = pd.read_csv(schedule_p_file("clrd2025.csv"))
    return frame[frame.GRCODE.isin([7080, 1767, 620, 2712])].assign(GRNAME="=Soci\u00e9t\u00e9, Inc")


def outcome(folder, data):
    (folder / "data.csv").write_bytes(data)
    result = run("benchmarks", folder / "data.csv", "-o", folder / "out.xlsx", "--force")
    return result.err if result.code else cell_values((folder / "out.xlsx").read_bytes())


def test_files_as_people_save_them(sample, tmp_path):
    clean = outcome(tmp_path, sample.to_csv(index=False).encode())
    assert "=Soci\u00e9t\u00e9, Inc" in clean.values()
    separated = sample.assign(EarnedPremNet=sample.EarnedPremNet.map("{:,}".format))
    for data in (
        sample.to_csv(index=False, sep=";", decimal=",").encode("cp1252"),
        sample.to_csv(index=False, sep="\t").encode("utf-16"),
        (
            "Schedule P\n\n" + separated.rename(columns=str.lower).to_csv(index=False) + "\n,,\nSource: CAS\n"
        ).encode("utf-8-sig"),
        sample.sample(frac=1, random_state=0)[sample.columns[::-1]].to_csv(index=False).encode(),
    ):
        assert outcome(tmp_path, data) == clean


def test_bad_rows_are_named(sample, tmp_path):
    def message(frame):
        return outcome(tmp_path, frame.to_csv(index=False).encode())

    assert "no column headed CumPaidLoss" in message(sample.drop(columns="CumPaidLoss"))
    assert f"row {len(sample) + 2}: GRCODE" in message(pd.concat([sample, sample[:1]]))
    assert 'row 2: CumPaidLoss is "tbd"' in message(sample.assign(CumPaidLoss="tbd"))
    assert any(
        "no company's data is sound" in str(cell) for cell in message(sample.assign(EarnedPremNet=0)).values()
    )
