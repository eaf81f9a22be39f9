#include "vtkContourSpectrumFilter.h"

#include "Reading/ArcTable.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace isotopo;

vtkStandardNewMacro(vtkContourSpectrumFilter);

vtkContourSpectrumFilter::vtkContourSpectrumFilter()
  : vtkIsoTopologyAlgorithm({ VTK_TABLE })
{
}

void vtkContourSpectrumFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& /*monitor*/)
{
  const ArcTable arcs(vtkDataObject::GetData(inputs[0]));
  const Array<SpectrumRow> rows = contourSpectrum(arcs.rows());
  vtkTable* table = vtkTable::GetData(outputs);
  table->AddColumn(
    makeArray<double>("Isovalue", rows.size(), [&](std::size_t i) { return rows[i].isovalue; }));
  table->AddColumn(makeArray<int>(
    "NumberOfContours", rows.size(), [&](std::size_t i) { return rows[i].contourCount; }));
  if (arcs.has("Genus"))
  {
    table->AddColumn(makeArray<vtkIdType>(
      "TotalGenus", rows.size(), [&](std::size_t i) { return rows[i].totalGenus; }));
  }
}
