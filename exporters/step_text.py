"""Taking out of a STEP file what differs between two runs of Open CASCADE's writer."""

import itertools
import re

_STYLES = re.compile(rb"#(\d+) = MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION")
_REFERENCE = re.compile(rb"#(\d+)")


def repeatable(text: bytes, name: str) -> bytes:
    """Without the clock, the process's count of placements, or the order of its memory."""
    header = f"FILE_NAME('{name}','',(''),(''),'Open CASCADE','machgen','');".encode()
    text = re.sub(rb"FILE_NAME\(.*?\);", lambda _: header, text, count=1, flags=re.DOTALL)
    numbers = itertools.count(1)
    text = re.sub(
        rb"(NEXT_ASSEMBLY_USAGE_OCCURRENCE)\(\s*'\d+'([^;]*);",
        lambda use: b"%s('%d'%s;" % (use[1], next(numbers), _one_line(use[2])),
        text,
    )
    if not (styles := _STYLES.search(text)):
        return text
    start, end = styles.start(), text.rindex(b"ENDSEC;")
    return text[:start] + _sorted_styles(text[start:end]) + text[end:]


def _one_line(text: bytes) -> bytes:
    return re.sub(rb"\r?\n *", b"", text)


def _sorted_styles(block: bytes) -> bytes:
    """The colours, which end the file, renumbered in the order of the shapes that they paint."""
    found = re.findall(rb"#(\d+) = ([^;]*);", _one_line(block))
    entities = {int(number): body for number, body in found}
    first = min(entities)
    renumbered: dict[int, int] = {}

    def references(number: int) -> list[int]:
        return [int(target) for target in _REFERENCE.findall(entities[number])]

    def visit(number: int) -> None:
        if number in entities and number not in renumbered:
            renumbered[number] = first + len(renumbered)
            for target in references(number):
                visit(target)

    def translate(reference: re.Match[bytes]) -> bytes:
        return b"#%d" % renumbered.get(int(reference[1]), int(reference[1]))

    roots = [int(number) for number in _STYLES.findall(block)]
    for number in [*sorted(roots, key=lambda root: references(root)[-1]), *entities]:
        visit(number)
    return b"".join(
        b"#%d = %s;\n" % (new, _REFERENCE.sub(translate, entities[old]))
        for old, new in renumbered.items()
    )
