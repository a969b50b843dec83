"""STEP files (AP214, millimetres). Each product is defined once and named `NUMBER name`."""

from pathlib import Path
from typing import Any

from exporters.step_text import repeatable
from parts_library.assembly import Assembly, Component, Model, Pose
from parts_library.parts import Part
from parts_library.solids import location, solid  # first: it explains a kernel that cannot load

# isort: split
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool


class _Document:
    def __init__(self) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self.colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())
        self.products: dict[str, Any] = {}

    def add_part(self, number: str, part: Part) -> Any:
        # A copy, as equal parts with different numbers would otherwise be one product.
        label = self.shapes.AddShape(solid(part).copy().wrapped, False)
        colour = Quantity_Color(*part.shade, Quantity_TypeOfColor.Quantity_TOC_sRGB)
        self.colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        return _named(label, f"{number} {part.name}")

    def add_assembly(self, assembly: Assembly, pose: Pose) -> Any:
        """A subassembly that is placed twice keeps the inner pose of its first placement."""
        label = _named(self.shapes.NewShape(), f"{assembly.number} {assembly.name}")
        for child in assembly.children:
            item = child.item
            if item.number not in self.products:
                self.products[item.number] = (
                    self.add_assembly(item, child.inner_pose(pose))
                    if isinstance(item, Assembly)
                    else self.add_part(item.number, child.flex(pose) if child.flex else item.part)
                )
            where = location(child.frame_at(pose)).wrapped
            use = self.shapes.AddComponent(label, self.products[item.number], where)
            _named(use, f"{item.number} {item.name}")
        return label

    def write(self, path: Path) -> None:
        self.shapes.UpdateAssemblies()
        for printer in Message.DefaultMessenger_s().Printers():
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        writer = STEPCAFControl_Writer()
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        writer.Transfer(self.document)
        if writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise OSError(None, "the STEP file could not be written", str(path))
        path.write_bytes(repeatable(path.read_bytes(), path.name))


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label


def write_assembly(model: Model, pose: Pose, path: Path) -> None:
    document = _Document()
    document.add_assembly(model.root, pose)
    document.write(path)


def write_part(component: Component, path: Path) -> None:
    document = _Document()
    document.add_part(component.number, component.part)
    document.write(path)
