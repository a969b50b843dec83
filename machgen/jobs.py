"""The pieces of a build that can run side by side. Each imports only what it needs."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from parts_library.assembly import Component, Model, Pose
from parts_library.geometry import HOME

if TYPE_CHECKING:
    from exporters.drawings import Drawn

Faults: TypeAlias = dict[str, list[str]]  # by the id of their check


@dataclass(frozen=True)
class Work:
    """What all jobs of one build share."""

    machine: str
    model: Model
    pose: Pose
    folder: Path
    third_angle: bool
    not_for_manufacture: bool

    def path(self, *names: str) -> Path:
        path = self.folder.joinpath(*names)
        path.parent.mkdir(exist_ok=True)
        return path

    def made_parts(self) -> list[Component]:
        items = self.model.root.quantities()
        return [item for item in items if isinstance(item, Component) and item.part.is_made]


def verify(work: Work) -> Faults:
    from machgen.verify import verify

    return verify(work.model, work.pose)


def step(work: Work) -> Faults:
    from exporters.step import write_assembly, write_part
    from machgen.verify.solids import solid_faults

    write_assembly(work.model, work.pose, work.path(f"{work.machine}.step"))
    for component in work.made_parts():
        write_part(component, work.path("parts", f"{component.number}.step"))
    return {"model.solids": list(solid_faults(work.model))}


def stl(work: Work) -> None:
    from exporters.stl import write_stl

    placed = ((item.part, item.frame) for item in work.model.root.instances(work.pose))
    write_stl(work.machine, placed, work.path(f"{work.machine}.stl"))
    for made in work.made_parts():
        write_stl(made.number, [(made.part, HOME)], work.path("parts", f"{made.number}.stl"))


def glb(work: Work) -> None:
    from exporters.glb import write_glb

    write_glb(work.model, work.pose, work.path(f"{work.machine}.glb"))


def cut(work: Work) -> None:
    from exporters.cut_files import blank, write_cut_file

    for component in work.made_parts():
        if shape := blank(component.part):
            write_cut_file(shape, work.path("cut", f"{component.number}.dxf"))


def bom(work: Work) -> None:
    from exporters.bom import bill_of_materials, write_xlsx

    write_xlsx(bill_of_materials(work.model), work.path("bom.xlsx"))


def sheet(number: str, work: Work) -> Drawn:
    from exporters.drawings import Options, draw

    options = Options(third_angle=work.third_angle, not_for_manufacture=work.not_for_manufacture)
    return draw(work.model, number, options, work.path("drawings", number).parent)
