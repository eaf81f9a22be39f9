#pragma once

#include "Jobs/GraphJob.h"
#include "Reading/Arrays.h"

#include <vtkDataSet.h>

namespace isotopo
{

/// The cell arrays of an Arcs port, of its layout, or of any subset of their cells.
class ArcTable
{
public:
  /// Throws an Error if `arcs` is no dataset.
  explicit ArcTable(vtkDataObject* arcs);

  Index size() const { return this->Count; }
  bool has(const char* name) const;
  vtkDataSet* data() const { return this->Data; }

  /// Throws an Error if the array is missing and there are arcs.
  template <typename T>
  Array<T> column(const char* name) const
  {
    return this->Count == 0 ? Array<T>() : copyValues<T>(this->require(name));
  }

  template <typename T>
  Array<T> column(const char* name, T fallback) const
  {
    return this->has(name) ? this->column<T>(name) : Array<T>(this->Count, fallback);
  }

  Array<ArcRow> rows() const;

private:
  vtkDataArray* require(const char* name) const;

  vtkDataSet* Data;
  Index Count = 0;
};

}
