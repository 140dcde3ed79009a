"""STEP files (AP214) of one part and of the assembly."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from gearcad.cad.assembly import assembly_name
from gearcad.cad.colours import colour_of
from gearcad.cad.model import Body, Model
from gearcad.cad.shapes import location
from gearcad.errors import BuildError


def write_part_step(body: Body, path: Path) -> None:
    document = _document()
    _add_product(document, body)
    _write(document, path)


def write_assembly_step(model: Model, path: Path) -> None:
    """Each part is one product, named by its id, and instanced for each use."""
    document = _document()
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    root = tool.NewShape()
    _name(root, assembly_name(model.design))
    products = {part: _add_product(document, body) for part, body in model.bodies.items()}
    for instance in model.design.instances:
        place = location(instance.placement).wrapped
        _name(tool.AddComponent(root, products[instance.part], place), instance.name)
    tool.UpdateAssemblies()
    _write(document, path)


@contextmanager
def quiet_kernel() -> Iterator[None]:
    """Keeps the kernel from printing its transfer statistics."""
    printers = [(p, p.GetTraceLevel()) for p in Message.DefaultMessenger_s().Printers()]
    for printer, _ in printers:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    try:
        yield
    finally:
        for printer, level in printers:
            printer.SetTraceLevel(level)


def _document() -> TDocStd_Document:
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document


def _name(label: TDF_Label, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))


def _add_product(document: TDocStd_Document, body: Body) -> TDF_Label:
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(body.solid.wrapped, False)
    _name(label, body.part.id)
    colour = Quantity_Color(*colour_of(body.part), Quantity_TOC_sRGB)
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).SetColor(label, colour, XCAFDoc_ColorSurf)
    return label


def _write(document: TDocStd_Document, path: Path) -> None:
    writer = STEPCAFControl_Writer()
    with quiet_kernel():
        if not writer.Transfer(document):
            raise BuildError(f"the CAD kernel could not translate {path.name}")
        if writer.Write(str(path)) != IFSelect_RetDone:
            raise BuildError(f"{path.name} could not be written; is the disk full?")
