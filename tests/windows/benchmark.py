"""What a call costs through COM, as ratios in one run: ``python tests/windows/benchmark.py``, on Windows."""

import itertools
import random
import sys
import time
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2]))

import com
from installed import Excel, arguments, to_vba

from benchmarks.timing import best, timed
from xlpricing.cells.catalogue import CATALOGUE

SCENARIOS = 100_000
PAUSE = 20  # Seconds between the first answer and the first regression, as a user might take.
_starts = itertools.count(1)


def _values(name, **changes):
    given = CATALOGUE[name].example.values() | changes
    return [given.get(argument) for argument in CATALOGUE[name].arguments]


def _task(server, member, *values):
    """A call with packed arguments, whose answer is checked once and afterwards only freed."""
    invoke = server.prepared(member, *values)

    def task(check=False):
        result = invoke()
        if check:
            answer = com.from_variant(result)
            cells = getattr(answer, "items", [answer])
            assert not any(str(cell).startswith("#") for cell in cells), cells[:5]
        com.clear(result)

    return task


def _udf(server, name, module="udfs", **changes):
    return _task(server, "CallUDF", module, name, arguments(*_values(name, **changes)))


def _shortest(*tasks, repeats):
    for task in tasks:
        task(check=True)
    return best(*tasks, repeats=repeats)


def _seconds(task):
    start = time.perf_counter()
    task(check=True)
    return time.perf_counter() - start


def _columns(*names):
    base, draw = CATALOGUE["DCF_PREMIUM"].example.values(), random.Random(1).uniform
    return {name: [[base[name] * draw(0.8, 1.2)] for _ in range(SCENARIOS)] for name in names}


def calls(server):
    """xlwings' ``Var`` sends back what it is given, untouched: the bare echo."""
    server.call("Exec", f"import sys; sys.path.append({str(Path(__file__).parent)!r})")
    one, three = _columns("equity"), _columns("equity", "risk_free", "loss_discount_rate")
    for title, varied in (("one input varied", one), ("three inputs varied", three)):
        table = [[cell for (cell,) in row] for row in zip(*varied.values())]
        ours, echo, stock = _shortest(
            _udf(server, "DCF_PREMIUM", **varied),
            _task(server, "Var", to_vba(table)),
            _udf(server, "DCF_PREMIUM", "stock_udfs", **varied),
            repeats=9,
        )
        yield timed(f"{SCENARIOS:,} scenarios, {title}, against an echo of those cells", ours, echo, 2)
        yield timed("The same, against xlwings' own converters", ours, stock)
    ours, echo, stock = _shortest(
        _udf(server, "DCF_PREMIUM"),
        _task(server, "Var", 1.0),
        _udf(server, "DCF_PREMIUM", "stock_udfs"),
        repeats=500,
    )
    yield timed("One premium, against an echo of one number", ours, echo)
    yield timed("The same, against xlwings' own converters", ours, stock)


def _new_server(excel):
    """xlwings starts a process for each command, and a trailing space makes another command."""
    return excel.start_server(excel.run("XlpCommand") + " " * next(_starts))


def first_regression(excel):
    times = {0: [], PAUSE: []}
    for pause in [*times] * 2:
        server = _new_server(excel)
        _seconds(_udf(server, "DCF_PREMIUM"))
        time.sleep(pause)
        times[pause].append(_seconds(_udf(server, "ESTIMATE_BETA")))
    yield timed(f"The first ESTIMATE_BETA after {PAUSE} s, against one at once", min(times[PAUSE]), min(times[0]))


def repeated_call(excel):
    """Through the VBA, whose interpreter is far slower than Excel's: the trips count, and not the time."""
    values = arguments(*_values("DCF_PREMIUM")).items
    before = com.Server.trips
    for _ in range(100):
        assert isinstance(excel.run("DCF_PREMIUM", *values), float)
    return f"100 equal calls of DCF_PREMIUM went to Python {com.Server.trips - before} time(s)."


def main():
    excel = Excel()
    server = excel.run("XLPy")
    print("| Measure | Ours | Baseline | Ratio | Target, at most |\n| --- | --- | --- | --- | --- |")
    _seconds(_udf(server, "DCF_PREMIUM"))
    results = [*first_regression(excel), *calls(server)]
    print(*(result.row() for result in results), repeated_call(excel), sep="\n")
    return int(any(result.missed for result in results))


if __name__ == "__main__":
    sys.exit(main())
