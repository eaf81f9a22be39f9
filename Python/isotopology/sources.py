"""Data in memory as sources of paraview.simple."""
import json
import tempfile
from pathlib import Path
from typing import Any, Optional

from .ranges import remember_ranges
from .steps import Steps, StepSource
from .writing import write_data


def dataset_of(source: Any) -> Any:
    """What a reader, a filter or one of their ports holds now, without a copy."""
    return source.GetClientSideObject().GetOutputDataObject(source.Port)


def source_of(data: Any, scratch: Optional[Path] = None) -> Any:
    """A source of data in memory. A saved state needs a reader instead, of a file in `scratch`."""
    from paraview import simple

    if scratch:
        stem = Path(tempfile.mkdtemp(dir=scratch)) / "data"
        return simple.OpenDataFile(str(write_data(data, stem)))
    remember_ranges(data)
    source = simple.PVTrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def source_of_steps(steps: Steps, scratch: Optional[Path] = None) -> Any:
    """The same for a series."""
    from paraview import simple

    if len(steps.times) == 1:
        return source_of(steps.first, scratch)
    if scratch:
        folder, entries = Path(tempfile.mkdtemp(dir=scratch)), []
        for step, time in enumerate(steps.times):
            path = write_data(steps.dataset_at(step), folder / str(step))
            entries.append({"name": path.name, "time": time})
        listing = folder / f"all{path.suffix}.series"
        listing.write_text(json.dumps({"file-series-version": "1.0", "files": entries}))
        return simple.OpenDataFile(str(listing))
    # ParaView cannot wrap an existing algorithm, so a filter that changes nothing gets it.
    source, algorithm = simple.TemporalShiftScale(Input=source_of(steps.first)), StepSource(steps)
    source.GetClientSideObject().SetInputConnection(algorithm.GetOutputPort())
    source.UpdatePipelineInformation()
    return source
