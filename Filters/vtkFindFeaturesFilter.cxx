#include "vtkFindFeaturesFilter.h"

#include "Parallel/RankInput.h"
#include "Pipeline/LargeInput.h"
#include "Writing/FeatureOutput.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace isotopo;

vtkStandardNewMacro(vtkFindFeaturesFilter);

void vtkFindFeaturesFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const FeatureSettings settings = this->GetFeatureSettings();
  const SurfaceOutputs surfaces{ vtkPolyData::GetData(outputs, SURFACES),
    vtkPolyData::GetData(outputs, OTHER_SURFACES) };
  if (Monitor ofReading = monitor.part(0, 0.1); this->GetLargeJob(ofReading))
  {
    const Box box = this->GetBoxToLabel(outputs, LABELS);
    Monitor ofJob = monitor.part(0.1, 1);
    const LabelledFeatures features = this->FindLarge(settings, box, ofJob);
    writeOutlines(features.catalog, settings.drawn, surfaces);
    writeCatalog(features, {}, vtkTable::GetData(outputs, CATALOG));
    writeBox(this, box, { features.labels }, vtkDataObject::GetData(outputs, LABELS));
    return;
  }
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  const Input& input = this->Adapt(data, monitor);
  const LabelledFeatures features = findLabelled(this->GetJob(input), settings, monitor);
  writeOutlines(features.catalog, settings.drawn, surfaces);
  writeCatalog(features, input.numbering(), vtkTable::GetData(outputs, CATALOG));
  writeLabels(data, input, { features.labels }, vtkDataObject::GetData(outputs, LABELS));
}

void vtkFindFeaturesFilter::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const FeatureSettings settings = this->GetFeatureSettings();
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  RankInput& piece = this->AdaptPiece(data, monitor);
  const LabelledFeatures features = findLabelled(piece.features(), settings, monitor);
  writeOutlines(features.catalog, settings.drawn,
    { vtkPolyData::GetData(outputs, SURFACES), vtkPolyData::GetData(outputs, OTHER_SURFACES) });
  if (this->GetTeam()->isRoot())
  {
    writeCatalog(features, {}, vtkTable::GetData(outputs, CATALOG));
  }
  writeLabels(data, piece.input(), { piece.withGhosts(features.labels) },
    vtkDataObject::GetData(outputs, LABELS));
}
