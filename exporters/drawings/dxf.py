"""A page as DXF: in model space, the subject at true size and the rest scaled up around it."""

from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.layouts.base import BaseLayout

from exporters.drawings import ink, lettering
from exporters.drawings.dimensions import LIFT
from exporters.drawings.ink import PENS, Arc, Dimension, Fill, Hatch, Line, Stroke, Text
from exporters.drawings.page import PAPERS, Page, drawing_space
from exporters.dxf_files import dxf_file
from parts_library.geometry import Point

TEXT_STYLE = "ISO"  # LibreCAD picks its stroke font by the style's name
DIMENSION_STYLES = {1: "ISO-TENTHS", 2: "ISO-HUNDREDTHS"}
CAD_ONLY = "CAD-NOTE"  # the layer that the PDF leaves out
FACTOR_WARNING = (
    "BROKEN AND ENLARGED VIEWS SET DIMLFAC. LIBRECAD AND FREECAD IGNORE IT, "
    "AND SHOW WRONG FIGURES THERE: USE THE PDF."
)
LINEAR, OWN_BLOCK, TEXT_PLACED = 0, 32, 128


def write(page: Page, path: Path) -> Drawing:
    with dxf_file(path) as doc:
        _set_up(doc, page)
        space = doc.modelspace()
        for figure, at in ((page.border, 0j), *page.figures):
            pen = _Pen(doc, at, page.scale)
            for mark in figure.marks:
                if isinstance(mark, Dimension):
                    pen.dimension(mark)
                else:
                    pen.stroke(space, mark, "FRAME" if figure is page.border else "")
        if any(dimension.has_xdata("ACAD") for dimension in space.query("DIMENSION")):
            doc.layers.add(CAD_ONLY, color=1)
            warning = Text(FACTOR_WARNING, drawing_space(page.paper).corners[3] + 2 - 2.1j)
            _Pen(doc, 0, page.scale).stroke(space, warning.starting(), CAD_ONLY)
    return doc


def _set_up(doc: Drawing, page: Page) -> None:
    up, size = 1 / page.scale, PAPERS[page.paper] / page.scale
    doc.styles.add(TEXT_STYLE, font=lettering.FONT_FILE).dxf.width = lettering.NARROW
    for name, (width, dashes) in PENS.items():
        width = ink.FINE_EDGE if page.is_dense and name == "VISIBLE" else width
        if dashes:
            steps = [step * (-1) ** index for index, step in enumerate(dashes)]
            doc.linetypes.add(_linetype(name), [sum(dashes), *steps])
        linetype = _linetype(name) if dashes else "Continuous"
        doc.layers.add(name, color=7, linetype=linetype, lineweight=round(width * 100))
    sizes = {
        "dimscale": up, "dimtxt": lettering.SMALL, "dimasz": ink.ARROW, "dimexe": 1.5,
        "dimexo": 0.6, "dimgap": LIFT - lettering.SMALL / 2, "dimtad": 1, "dimtih": 0, "dimtoh": 0,
        "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1.0, "dimlunit": 2, "dimtmove": 2,
    }  # fmt: skip
    for places, style in DIMENSION_STYLES.items():
        doc.dimstyles.new(style, dxfattribs={**sizes, "dimdec": places, "dimtxsty": TEXT_STYLE})
    header = {**sizes, "dimdec": 2, "dimtxsty": TEXT_STYLE, "dimstyle": DIMENSION_STYLES[1]}
    for key, value in {**header, "ltscale": up, "lwdisplay": 1, "measurement": 1}.items():
        doc.header[f"${key.upper()}"] = value
    space = doc.modelspace()
    space.dxf.extmin, space.dxf.extmax = (0, 0, 0), (size.real, size.imag, 0)
    space.dxf.limmin, space.dxf.limmax = (0, 0), (size.real, size.imag)
    doc.set_modelspace_vport(size.imag * 1.05, (size.real / 2, size.imag / 2))


def _linetype(layer: str) -> str:
    """Names that programs with line types of their own recognise."""
    return {"HIDDEN": "DASHED2", "CENTRE": "CENTER2", "BEND": "DIVIDE2"}[layer]


def _passes(line: Line, point: complex) -> bool:
    """Whether the line is an extension line, with the point on its first stretch."""
    first, second = (abs(point - end) for end in line.points[:2])
    return (
        min(first, second) > 1e-3 and first + second < abs(line.points[1] - line.points[0]) + 1e-9
    )


class _Pen:
    def __init__(self, doc: Drawing, origin: complex, scale: float) -> None:
        self.doc, self.origin, self.scale = doc, origin, scale
        self.extended: set[Line] = set()

    def at(self, point: complex) -> Point:
        place = (point + self.origin) / self.scale
        return round(place.real, 5) + 0.0, round(place.imag, 5) + 0.0

    def stroke(self, space: BaseLayout, mark: Stroke, layer: str = "") -> None:
        if isinstance(mark, Hatch):
            self._hatch(space, mark)
            return
        style: dict[str, object] = {"layer": layer or mark.layer}
        if layer and layer != mark.layer:
            style["lineweight"] = round(PENS[mark.layer][0] * 100)
        if isinstance(mark, Line):
            points = [self.at(point) for point in mark.points]
            if len(points) == 2:
                space.add_line(points[0], points[1], dxfattribs=style)
            else:
                closed = points[0] == points[-1]
                space.add_lwpolyline(points[closed:], "xy", close=closed, dxfattribs=style)
        elif isinstance(mark, Arc):
            centre, radius = self.at(mark.centre), round(mark.radius / self.scale, 6)
            if mark.sweep >= 360:
                space.add_circle(centre, radius, dxfattribs=style)
            else:
                start, end = (round(a % 360, 4) for a in (mark.start, mark.start + mark.sweep))
                space.add_arc(centre, radius, start, end, dxfattribs=style)
        elif isinstance(mark, Fill):
            space.add_solid([self.at(point) for point in mark.points], dxfattribs=style)
        else:
            style |= {"style": TEXT_STYLE, "width": lettering.NARROW, "rotation": mark.angle}
            base = mark.at - complex(mark.width, mark.height) / 2 * ink.heading(mark.angle)
            style["insert"] = self.at(base)
            space.add_text(mark.text, height=mark.height / self.scale, dxfattribs=style)

    def _hatch(self, space: BaseLayout, mark: Hatch) -> None:
        hatch = space.add_hatch(color=256, dxfattribs={"layer": "HATCH"})
        step = mark.pitch / self.scale * ink.heading(mark.angle + 90)
        line = [mark.angle, (0, 0), (round(step.real, 6), round(step.imag, 6)), []]
        hatch.set_pattern_fill("ANSI31", color=256, definition=[line])
        # For programs that draw the named pattern, whose lines are 3.175 apart, and not ours.
        hatch.dxf.pattern_angle = mark.angle - 45
        hatch.dxf.pattern_scale = round(mark.pitch / self.scale / 3.175, 6)
        for index, ring in enumerate(mark.rings):
            points = [self.at(point) for point in ring]
            hatch.paths.add_polyline_path(points, flags=0 if index else 1)

    def dimension(self, mark: Dimension) -> None:
        """Its block holds the picture as it was laid out; its points hold the measurement.

        The two points stand level, because FreeCAD measures straight between them. What is left
        of the longer extension line is an ordinary line, so that it survives a redrawn dimension.
        """
        block, along = self.doc.blocks.new_anonymous_block("D"), ink.heading(mark.angle)
        up = along * 1j
        near = min(mark.start, mark.end, key=lambda point: abs(ink.dot(point - mark.through, up)))
        start, end = (p + up * ink.dot(near - p, up) for p in (mark.start, mark.end))
        for stroke in ink.strokes([mark]):
            for point in (start, end) if abs(ink.dot(mark.end - mark.start, up)) > 1e-3 else ():
                if isinstance(stroke, Line) and abs(point - near) > 1e-6 and _passes(stroke, point):
                    rest = Line((stroke.points[0], point), stroke.layer)
                    if rest not in self.extended:
                        self.extended.add(rest)
                        self.stroke(self.doc.modelspace(), rest)
                    stroke = Line((point, *stroke.points[1:]), stroke.layer)
            self.stroke(block, stroke)
        attributes = {
            "layer": "DIMENSION",
            "dimstyle": DIMENSION_STYLES[lettering.decimals(mark.value)],
            "dimtype": LINEAR | OWN_BLOCK | TEXT_PLACED,
            "geometry": block.name,
            "defpoint": self.at(mark.through + along * ink.dot(mark.end - mark.through, along)),
            "defpoint2": self.at(start),
            "defpoint3": self.at(end),
            "text_midpoint": self.at(mark.text.at),
            "angle": mark.angle,
            "text": mark.template,
        }
        if mark.text.angle != mark.angle:
            attributes["text_rotation"] = mark.text.angle or 360.0
        entity = self.doc.modelspace().new_entity("DIMENSION", attributes)
        drawn = abs(ink.dot(mark.end - mark.start, along)) / self.scale
        if abs(drawn - mark.value) > 1e-3:
            override = entity.override()  # type: ignore[attr-defined]
            override["dimlfac"] = round(mark.value / drawn, 9)
            override.commit()
