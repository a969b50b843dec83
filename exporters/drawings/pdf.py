"""The DXF of a sheet as a vector picture on its paper, and such pictures bound into one PDF.

ezdxf's own renderer turns text into outlines of the system's fonts. This one keeps it as text.
"""

import json
import math
import shutil
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

import typst
from ezdxf.document import Drawing
from ezdxf.entities.arc import Arc
from ezdxf.entities.circle import Circle
from ezdxf.entities.dimension import Dimension
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.entities.hatch import Hatch
from ezdxf.entities.line import Line
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.solid import Solid
from ezdxf.entities.text import Text
from ezdxf.render import hatching

from exporters.drawings import lettering
from exporters.drawings.dxf import CAD_ONLY
from exporters.drawings.ink import heading

DASH_LENGTH = 49  # DXF group code


@dataclass(frozen=True)
class Print:
    size: complex  # of the paper
    svg: str


@dataclass(frozen=True)
class Chapter:
    bookmark: str
    level: int
    prints: Sequence[Print]


def _entities(found: Iterable[DXFEntity]) -> Iterator[DXFEntity]:
    for entity in found:
        if isinstance(entity, Dimension):
            yield from entity.get_geometry_block() or ()
        elif entity.dxf.layer != CAD_ONLY:
            yield entity


def printed(doc: Drawing, size: complex, scale: float) -> Print:
    def at(point: Sequence[float]) -> str:
        return f"{point[0] * scale:.3f} {size.imag - point[1] * scale:.3f}"

    def through(points: Iterable[Sequence[float]]) -> str:
        return "M" + "L".join(map(at, points))

    paths: dict[tuple[str, int], list[str]] = defaultdict(list)
    solids, texts = [], []
    for entity in _entities(doc.modelspace()):
        dxf = entity.dxf
        path = paths[dxf.layer, dxf.lineweight]
        if isinstance(entity, Line):
            path.append(through([dxf.start, dxf.end]))
        elif isinstance(entity, LWPolyline):
            path.append(through(entity.vertices()) + "Z" * entity.closed)
        elif isinstance(entity, Circle):
            start = dxf.start_angle if isinstance(entity, Arc) else 0
            sweep = (dxf.end_angle - start) % 360 if isinstance(entity, Arc) else 360
            count, radius = math.ceil(sweep / 90), f"{dxf.radius * scale:.4f}"
            ways = (
                dxf.radius * heading(start + sweep * i / max(count, 1)) for i in range(count + 1)
            )
            ends = (at((dxf.center.x + way.real, dxf.center.y + way.imag)) for way in ways)
            path.append("M" + f"A{radius} {radius} 0 0 0 ".join(ends))
        elif isinstance(entity, Hatch):
            path += map(through, hatching.hatch_entity(entity, jiggle_origin=False))
        elif isinstance(entity, Solid):
            solids.append(f'<path d="{through(entity.vertices())}Z"/>')
        elif isinstance(entity, Text):
            place = f"translate({at(dxf.insert)}) rotate({-dxf.rotation:g}) scale({dxf.width} 1)"
            em = dxf.height * scale / lettering.CAP_HEIGHT
            texts.append(
                f'<text transform="{place}" font-size="{em:.3f}">{escape(dxf.text)}</text>'
            )
    lines = []
    for (name, weight), path in paths.items():
        layer = doc.layers.get(name).dxf
        tags = doc.linetypes.get(layer.linetype).pattern_tags.tags
        dashes = [f"{abs(tag.value):g}" for tag in tags if tag.code == DASH_LENGTH]
        pattern = f' stroke-dasharray="{" ".join(dashes)}"' if dashes else ""
        width = (weight if weight > 0 else layer.lineweight) / 100
        lines += [f'<path stroke-width="{width}"{pattern} d="{"".join(path)}"/>'] * bool(path)
    return Print(
        size,
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size.real:g} {size.imag:g}">'
        '<g fill="none" stroke="black" stroke-linecap="round" stroke-linejoin="round">'
        f"{''.join(lines)}</g>{''.join(solids)}"
        f'<g font-family="{lettering.FONT_FAMILY}" style="font-kerning:none">{"".join(texts)}</g>'
        "</svg>",
    )


def write(chapters: Sequence[Chapter], title: str, path: Path) -> None:
    source = [f"#set document(title: {_quoted(title)}, date: none)", "#show heading: none"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(lettering.font_path(), folder)
        for chapter in chapters:
            mark = f"#heading(level: {chapter.level}, {_quoted(chapter.bookmark)})"
            for sheet in chapter.prints:
                picture = f"{len(source)}.svg"
                (folder / picture).write_text(sheet.svg, encoding="utf-8")
                size = f"width: {sheet.size.real:g}mm, height: {sheet.size.imag:g}mm"
                source.append(
                    f'#page({size}, margin: 0mm)[{mark}#place(image("{picture}", {size}))]'
                )
                mark = ""
        (folder / "main.typ").write_text("\n".join(source), encoding="utf-8")
        typst.compile(
            str(folder / "main.typ"), str(path), font_paths=[name], ignore_system_fonts=True
        )


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
