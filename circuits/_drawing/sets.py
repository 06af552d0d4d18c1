"""The schematic on each equation set's page of the report."""

from collections.abc import Iterable

from . import filter_sets, magnetic_sets, network_sets
from .sheet import Sheet

DRAWINGS = {
    draw.__name__: draw
    for module in (network_sets, filter_sets, magnetic_sets)
    for draw in module.SCHEMATICS
}


def set_schematics(names: Iterable[str]) -> dict[str, str]:
    """SVG text by its path in the report, for those of the sets that have a circuit or a shape."""
    files = {}
    for name in sorted(DRAWINGS.keys() & set(names)):
        DRAWINGS[name](sheet := Sheet())
        files[f"schematics/{name}.svg"] = sheet.svg(name)
    return files
