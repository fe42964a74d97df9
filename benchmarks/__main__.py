"""Print every benchmark as a Markdown table. Names given on the command line choose some of them."""

import contextlib
import io
import sys

from benchmarks import blanks, data, filings, glm, peers, policies, portable, pricing, solving

GROUPS = (
    pricing.lifting,
    pricing.lognormal,
    pricing.scalar_calls,
    pricing.scaling,
    pricing.start_up,
    solving.backsolve,
    solving.by_name,
    solving.corners,
    solving.roots,
    peers.onlevel,
    peers.ultimates,
    filings.six_coverages,
    filings.filing,
    blanks.blank_cells,
    data.capital,
    data.headings,
    data.schedule_p,
    glm.fit,
    policies.rerating,
    portable.lookups,
)

print("| Measure | Ours | Baseline | Ratio | Target, at most |\n| --- | --- | --- | --- | --- |")
missed = False
for group in GROUPS:
    if group.__name__ in sys.argv or len(sys.argv) == 1:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            results = list(group())
        print("\n".join(result.row() for result in results), flush=True)
        missed |= any(result.missed for result in results)
sys.exit(missed)
