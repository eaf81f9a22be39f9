"""A source of time steps from a list of datasets. A step of None fails."""
import vtk
from vtk.util.vtkAlgorithm import VTKPythonAlgorithmBase

Pipeline = vtk.vtkStreamingDemandDrivenPipeline


class Series(VTKPythonAlgorithmBase):
    def __init__(self, steps):
        super().__init__(nInputPorts=0, outputType=steps[0].GetClassName())
        self.steps = steps

    def RequestInformation(self, request, inputs, outputs):
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.TIME_STEPS(), list(range(len(self.steps))), len(self.steps))
        info.Set(Pipeline.TIME_RANGE(), [0, len(self.steps) - 1], 2)
        if self.steps[0].IsA("vtkImageData"):
            info.Set(Pipeline.WHOLE_EXTENT(), self.steps[0].GetExtent(), 6)
        return 1

    def RequestData(self, request, inputs, outputs):
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        if self.steps[int(time)] is None:
            return 0
        data = vtk.vtkDataObject.GetData(outputs)
        data.ShallowCopy(self.steps[int(time)])
        data.GetInformation().Set(data.DATA_TIME_STEP(), time)
        return 1
