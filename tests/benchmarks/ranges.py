"""Size and verify seeded random specs, and count how they end.

    python tests/benchmarks/ranges.py plasma --count 40 [--keys work_area|all] [--pins]

A spec may be refused by a sizing check. A fault in the model, or a crash, is a defect.
"""

import argparse
import random
import sys
from collections import Counter

import machgen
from machgen.registry import MACHINES
from machgen.verify import verify


def draw(machine, chance, every_key, with_pins):
    """A third of the values lie at an end of their range. Masses are left to the model."""
    values = {}
    for key in machine.keys:
        if key.default is not None and (every_key or key.name.startswith("work_area")):
            value = chance.choice([key.low, key.high, *[chance.uniform(key.low, key.high)] * 4])
            values[key.name] = round(value) if key.whole else float(f"{value:.4g}")
    slots = chance.sample(sorted(machine.slots), 3) if with_pins else []
    return values, {slot: chance.choice(machine.slots[slot]).designation for slot in slots}


def outcome(name, values, pins):
    try:
        design = machgen.size(name, values, pins)
    except machgen.MachgenError as error:
        return "defect", str(error)
    if not design.passed:
        return "refused", design.problems()[0]
    faults = [lines[0] for lines in verify(design.model, {}).values() if lines]
    return ("defect", "; ".join(faults)) if faults else ("verified", "")


def main():
    parser = argparse.ArgumentParser(description="Size and verify random specs.")
    parser.add_argument("machine", choices=MACHINES)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--keys", choices=("work_area", "all"), default="all")
    parser.add_argument("--pins", action="store_true", help="pin three slots at random")
    arguments = parser.parse_args()
    tally = Counter()
    for seed in range(arguments.first_seed, arguments.first_seed + arguments.count):
        machine = MACHINES[arguments.machine]
        values, pins = draw(machine, random.Random(seed), arguments.keys == "all", arguments.pins)
        verdict, why = outcome(machine.name, values, pins)
        tally[verdict] += 1
        if why:
            print(f"seed {seed}: {verdict}: {why}", flush=True)
    print(dict(tally))
    return 1 if tally["defect"] else 0


if __name__ == "__main__":
    sys.exit(main())
