"""Linear dimensions: single ones in rows, and running ones from a datum (ISO 129-1)."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from exporters.drawings import ink, symbols
from exporters.drawings.board import Board, Target
from exporters.drawings.ink import ARROW, Arc, Dimension, Line, Link, Mark, Stroke, Text, dot
from exporters.drawings.lettering import SMALL, figure

WEST, EAST, SOUTH, NORTH = -1 + 0j, 1 + 0j, -1j, 1j
FIRST_ROW, ROW = 8.0, 6.5
LIFT = 0.72 * SMALL + 0.6  # from a dimension line to the middle of its text
LABEL_PITCH = 4.0
MOST_IN_ROWS = 3  # more positions become a running dimension; twice as many, if they have room


@dataclass(frozen=True)
class Span:
    """A distance to dimension, between two points on paper."""

    start: complex
    end: complex
    value: float
    template: str = "<>"
    about: tuple[str, ...] = ()
    link: Link | None = None

    def text(self, at: complex, angle: float) -> Text:
        words = self.template.replace("<>", figure(self.value))
        return Text(words, at, SMALL, angle, self.about, self.link, "DIMENSION")


def _reading(side: complex) -> complex:
    """Along the dimension line, the way that its text reads from the bottom or the right."""
    along = side * 1j
    return along if along.real > 1e-9 or (along.real > -1e-9 and along.imag > 0) else -along


def _degrees(direction: complex) -> float:
    return round(math.degrees(cmath.phase(direction)), 6) + 0.0


def _onto(point: complex, side: complex, level: float) -> complex:
    return point + side * (level - dot(point, side))


def _extension(point: complex, side: complex, level: float) -> list[Stroke]:
    if abs(level - dot(point, side)) < 0.8:
        return []
    return [Line((point + 0.6 * side, _onto(point, side, level + 1.5)), "DIMENSION")]


def _choices(
    span: Span, side: complex, level: float, pushes: Sequence[float]
) -> Iterator[Dimension]:
    """The dimension on one level: its text between the arrows, then ever farther outside them."""
    along = _reading(side)
    a, b = sorted(
        (_onto(p, side, level) for p in (span.start, span.end)), key=lambda p: dot(p, along)
    )
    length, width = abs(b - a), span.text(0, 0).width
    inward = 1 if length > 2 * ARROW + 1 else -1
    fixed = [*_extension(span.start, side, level), *_extension(span.end, side, level)]
    fixed += [ink.arrow(a, -along * inward, "DIMENSION"), ink.arrow(b, along * inward, "DIMENSION")]
    play = (length - width) / 2 - 0.8
    places = [length / 2 + play * share for share in (0, -0.4, 0.4, -0.8, 0.8)] if play > 0 else []
    tail = 0.0 if inward > 0 else ARROW + 1.5
    for push in pushes:
        places += [length + tail + push + width / 2, -tail - push - width / 2]
    for place in places:
        low, high = min(-tail, place - width / 2), max(length + tail, place + width / 2)
        line = Line((a + along * low, a + along * high), "DIMENSION")
        text = span.text(a + along * (place + LIFT * 1j), _degrees(along))
        yield Dimension(
            span.start,
            span.end,
            a,
            _degrees(along),
            span.value,
            span.template,
            text,
            (line, *fixed),
        )


def _claim(board: Board, found: Dimension, side: complex, reserved: Sequence[Stroke]) -> bool:
    """Add the dimension, if it is clear and its line lies on no other."""
    level = dot(found.through, side)
    low, high = sorted(dot(point, side * 1j) for point in found.lines[0].points)
    for other, at, start, end in board.rows:
        if (
            abs(other - side) < 1e-6
            and abs(at - level) < 4
            and min(high, end) - max(low, start) > 0.1
        ):
            return False
    if not board.is_clear([found], reserved):
        return False
    board.rows.append((side, level, low, high))
    board.add(found)
    return True


def in_rows(board: Board, side: complex, spans: Sequence[Span], *, close: bool = False) -> None:
    """Dimension each span on that side of the view, the shortest nearest.

    If `close`, the rows start at the spans themselves and not outside the whole view.
    """
    waiting = sorted(spans, key=lambda span: round(span.value, 3))
    while waiting:
        span = waiting.pop(0)
        later = [p for other in waiting for p in (other.start, other.end)]
        reserved = [Line((point, point + 500 * side), "DIMENSION") for point in later]
        edge = max(dot(span.start, side), dot(span.end, side)) if close else board.body.reach(side)
        choices = (
            choice
            for pushes in ((1.0,), (1.0, 4.0, 9.0, 16.0, 30.0, 60.0, 120.0))
            for row in range(min(len(board.rows), 12) + 3)
            for choice in _choices(span, side, edge + FIRST_ROW + ROW * row, pushes)
        )
        if not any(_claim(board, choice, side, reserved) for choice in choices):
            level = max(board.rect.reach(side), edge) + ROW
            beyond = next(_choices(span, side, level, (1.0,)))
            board.add(replace(beyond, lines=board.around_text(beyond.lines)))


def across(board: Board, spans: Sequence[Span]) -> None:
    """Dimension the first of these upright spans that has room on the view, or else call it out."""
    choices = [
        choice
        for push in (2.0, 6.0, 12.0, 20.0, 32.0)
        for span in spans
        for choice in _choices(span, EAST, span.start.real, (push,))
        if choice.text.at.imag > max(span.start.imag, span.end.imag)
    ]
    if not any(_claim(board, choice, EAST, ()) for choice in choices):
        words = spans[0].text(0, 0).text
        ends = [Target(spans[0].start, outward=SOUTH), Target(spans[0].end, outward=NORTH)]
        board.lead(ends, symbols.callout([words], spans[0].about))


def _spread(places: Sequence[float]) -> list[float]:
    """Ascending places moved as little as they can be, to stand `LABEL_PITCH` apart."""
    runs: list[tuple[float, int]] = []  # the mean of the first one's wished place, and the count
    for index, place in enumerate(places):
        mean, count = place - index * LABEL_PITCH, 1
        while runs and runs[-1][0] > mean:
            before, more = runs.pop()
            mean, count = (mean * count + before * more) / (count + more), count + more
        runs.append((mean, count))
    starts = [mean for mean, count in runs for _ in range(count)]
    return [start + index * LABEL_PITCH for index, start in enumerate(starts)]


def running(board: Board, side: complex, spans: Sequence[Span], zero: str = "<>") -> None:
    """Spans with one start, on one line, each with its figure at the end of its extension line."""
    rows = [level for other, level, _, _ in board.rows if abs(other - side) < 1e-6]
    level = max([board.body.reach(side) + FIRST_ROW - ROW, *rows]) + ROW
    origin = Span(spans[0].start, spans[0].start, 0.0, zero)
    marks = list(_running(side, level, origin, spans))
    if not board.is_clear([mark for mark in ink.strokes(marks) if isinstance(mark, Text)]):
        level = board.rect.reach(side) + ROW / 2
        marks = list(_running(side, level, origin, spans))
    cleared: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Dimension):
            cleared.append(replace(mark, lines=board.around_text(mark.lines)))
        else:
            cleared += board.around_text([mark])
    board.add(*cleared)
    count = int((board.rect.reach(side) - level) / ROW) + 1
    board.rows += [(side, level + ROW * row, -1e6, 1e6) for row in range(count)]


def _running(side: complex, level: float, origin: Span, spans: Sequence[Span]) -> Iterator[Mark]:
    along = _reading(side)
    ordered = sorted([origin, *spans], key=lambda span: dot(span.end, along))
    places = [dot(span.end, along) for span in ordered]
    labels, zero = _spread(places), ordered.index(origin)
    jog = max(abs(a - b) for a, b in zip(places, labels, strict=True))
    rise = 2.0 if jog < 0.01 else 4.0 + min(jog / 2, 8)
    for index, (span, place, label) in enumerate(zip(ordered, places, labels, strict=True)):
        foot = _onto(span.end, side, level)
        end = foot + side * rise + along * (label - place)
        bent = (foot + side * 1.5, end - side) if abs(label - place) > 0.01 else ()
        lines: list[Stroke] = [Line((span.end + 0.6 * side, *bent, end), "DIMENSION")]
        text = span.text(0, _degrees(_reading(along)))
        text = replace(text, at=end + side * (text.width / 2 + 0.8))
        if span is origin:
            yield from (*lines, Arc(foot, 1.0, "DIMENSION"), text)
            continue
        step = along * (place - places[index - 1 if index > zero else index + 1])
        lines.append(Line((foot - step, foot), "DIMENSION"))
        if abs(step) > 1.2:
            lines.append(ink.arrow(foot, step / abs(step), "DIMENSION", min(ARROW, abs(step))))
        angle, words = _degrees(along), span.template
        yield Dimension(origin.end, span.end, foot, angle, span.value, words, text, tuple(lines))


def from_datum(board: Board, side: complex, spans: Sequence[Span]) -> None:
    places = sorted([0, *(abs(dot(span.end - span.start, side * 1j)) for span in spans)])
    is_roomy = len(spans) <= 2 * MOST_IN_ROWS and places[1:2] > [12] and abs(side.imag) > 0.5
    if len(spans) > MOST_IN_ROWS and not is_roomy:
        running(board, side, spans)
    else:
        in_rows(board, side, spans)
