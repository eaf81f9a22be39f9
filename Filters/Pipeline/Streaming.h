// Topology is global, so a part of the input would give a wrong result. A filter therefore asks for
// the whole input, whatever it was asked for. In one process, piece 0 of its outputs is the whole
// result, and the other pieces are empty.
#pragma once

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkInformationVector;

namespace isotopo
{

/// Asks for all of a grid's extent and all blocks. Unless `keepsPiece`, asks for all pieces too.
void requestWholeInput(vtkInformation* input, bool keepsPiece);

/// Outputs that are empty but for the names and types of their arrays, which a writer expects to be
/// the same in every piece. They are kept, so that only the first request computes anything.
class EmptyPieces
{
public:
  bool areOf(vtkMTimeType version) const
  {
    return !this->Outputs.empty() && this->Version == version;
  }
  void modelOn(vtkInformationVector* outputs, vtkMTimeType version);
  void copyTo(vtkInformationVector* outputs) const;

private:
  std::vector<vtkSmartPointer<vtkDataObject>> Outputs;
  vtkMTimeType Version = 0;
};

}
