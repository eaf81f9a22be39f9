"""The VTK classes, which are imported on first use."""
import contextlib
import importlib
import importlib.util
import sys
from typing import Any

NAMES = (
    "vtkContourEvolutionFilter",
    "vtkContourSpectrumFilter",
    "vtkContourTreeFilter",
    "vtkCriticalPointsFilter",
    "vtkFindFeaturesFilter",
    "vtkFlexibleIsosurfaceFilter",
    "vtkPersistenceDiagramFilter",
    "vtkPersistentHomologyFilter",
    "vtkReebGraphFilter",
    "vtkSimplifyScalarsFilter",
    "vtkTopologyLayoutFilter",
    "vtkTopologyPreservingDecimationFilter",
    "vtkTrackFeaturesFilter",
    "vtkUnfoldSaddlesFilter",
)

NO_FILTERS = (
    "The wheel has only the NumPy functions. Install the conda package or the Debian package "
    "instead, as docs/install.md tells."
)


def are_built() -> bool:
    return importlib.util.find_spec(".IsoTopologyFilters", __package__) is not None


def declare_to_paraview() -> None:
    """VTK takes a class for its base for good, if it meets one of its objects before the class."""
    if "paraview" in sys.modules:
        with contextlib.suppress(ImportError):
            vtk_class(NAMES[0])


def vtk_class(name: str) -> Any:
    if not are_built():
        raise ImportError(f"{name} needs IsoTopology's filters for VTK. {NO_FILTERS}")
    try:
        return getattr(importlib.import_module(".IsoTopologyFilters", __package__), name)
    except ImportError as fault:
        raise ImportError(
            f"{name} needs the VTK that IsoTopology was built with, and this Python has none or "
            f"another ({fault}). The NumPy functions work without it."
        ) from None
