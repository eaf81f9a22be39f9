"""Gives a VTK pipeline the steps of a series, each when it is asked for."""
from dataclasses import dataclass
from typing import Any, Callable, List, Optional

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline


@dataclass
class Steps:
    """`dataset_at` makes the grid of a step. `first` is that of step 0."""

    times: List[float]
    first: Any
    dataset_at: Callable[[int], Any]
    # VTK would only print an exception, so it is kept for the caller.
    fault: Optional[BaseException] = None

    def raise_fault(self) -> None:
        if self.fault:
            raise self.fault


class StepSource(VTKPythonAlgorithmBase):  # type: ignore[misc]
    def __init__(self, steps: Steps) -> None:
        self.steps = steps
        super().__init__(nInputPorts=0, outputType=steps.first.GetClassName())

    def RequestInformation(self, _request: Any, _inputs: Any, outputs: Any) -> int:
        information, times = outputs.GetInformationObject(0), self.steps.times
        information.Set(Pipeline.TIME_STEPS(), times, len(times))
        information.Set(Pipeline.TIME_RANGE(), [times[0], times[-1]], 2)
        information.Set(Pipeline.WHOLE_EXTENT(), self.steps.first.GetExtent(), 6)
        return 1

    def RequestData(self, _request: Any, _inputs: Any, outputs: Any) -> int:
        steps, output = self.steps, self.GetOutputData(outputs, 0)
        wanted = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        step = max(sum(time <= wanted for time in steps.times) - 1, 0)
        try:
            data = steps.dataset_at(step) if step and not steps.fault else steps.first
        except Exception as fault:
            steps.fault, data = fault, steps.first
        output.ShallowCopy(data)
        output.GetInformation().Set(output.DATA_TIME_STEP(), steps.times[step])
        return 1
