#pragma once

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkMultiProcessController;

namespace isotopo
{

using DataPieces = std::vector<vtkSmartPointer<vtkDataObject>>;

/// Sends each rank's piece to rank 0, which gets those that are not empty. All ranks must call it.
DataPieces gatherPieces(vtkMultiProcessController* controller, vtkDataObject* piece);

/// Whether joinPieces() gives a dataset of the pieces' own type.
bool isGrid(vtkDataObject* data);

/// The whole grid if `model` is a grid, and otherwise a multiblock dataset of the pieces.
vtkSmartPointer<vtkDataObject> joinPieces(const DataPieces& pieces, vtkDataObject* model);

/// One dataset with the cells of all pieces, for tables of arcs.
vtkSmartPointer<vtkDataObject> appendPieces(const DataPieces& pieces, vtkDataObject* model);

}
