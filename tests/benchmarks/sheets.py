"""CPU time of a machine's sheets, in one process: lay-out, lint, DXF and the PDF's pages.

python tests/benchmarks/sheets.py plasma [KEY=VALUE]...
"""

import sys
import tempfile
import time
from pathlib import Path
from statistics import mean

import machgen
from exporters.drawings import Options, bind, draw, numbers
from parts_library.assembly import Assembly


def main(machine, *settings):
    model = machgen.size(machine, dict(setting.split("=") for setting in settings)).model
    assemblies = {item.number for _, item in model.root.walk() if isinstance(item, Assembly)}
    seconds, drawn = {}, []
    with tempfile.TemporaryDirectory() as name:
        # Parts first, so that none of them finds its mesh already made for an assembly.
        for number in sorted(numbers(model), key=assemblies.__contains__):
            start = time.process_time()
            drawn.append(draw(model, number, Options(), Path(name)))
            seconds[number] = time.process_time() - start
        start = time.process_time()
        bind(model, drawn, Path(name) / "drawings.pdf")
        binding = time.process_time() - start
    for kind, group in (("part", seconds.keys() - assemblies), ("assembly", assemblies)):
        average, slowest = mean(seconds[number] for number in group), max(group, key=seconds.get)
        print(
            f"{len(group)} {kind} sheets: mean {average:.3f} s, {slowest} {seconds[slowest]:.2f} s"
        )
    print(f"PDF {binding:.1f} s; in all {sum(seconds.values()) + binding:.1f} s")
    faults = [fault for drawing in drawn for fault in drawing.faults]
    print(*faults, f"{len(faults)} faults", sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:] or ["plasma"]))
