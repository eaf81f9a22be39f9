#include "vtkFindFeaturesFilter.h"

#include "Adapt/FeatureOutput.h"
#include "Parallel/RankInput.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace isotopo;

vtkStandardNewMacro(vtkFindFeaturesFilter);

void vtkFindFeaturesFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

void vtkFindFeaturesFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const FeatureSettings settings = this->GetFeatureSettings();
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  FeatureFinder& finder = this->GetFinder(data, monitor);
  const isotopo::Features features = finder.find(settings, monitor);
  writeOutlines(features.catalog, settings.drawn,
    { vtkPolyData::GetData(outputs, SURFACES), vtkPolyData::GetData(outputs, OTHER_SURFACES) });
  writeCatalog(features, finder.input().numbering(), vtkTable::GetData(outputs, CATALOG));
  writeLabels(data, finder.input(), { features.labels }, vtkDataObject::GetData(outputs, LABELS));
}

void vtkFindFeaturesFilter::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const FeatureSettings settings = this->GetFeatureSettings();
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  RankInput& piece = this->AdaptPiece(data, monitor);
  const isotopo::Features features = piece.features().find(settings, monitor);
  writeOutlines(features.catalog, settings.drawn,
    { vtkPolyData::GetData(outputs, SURFACES), vtkPolyData::GetData(outputs, OTHER_SURFACES) });
  if (this->GetTeam()->isRoot())
  {
    writeCatalog(features, {}, vtkTable::GetData(outputs, CATALOG));
  }
  writeLabels(data, piece.input(), { piece.withGhosts(features.labels) },
    vtkDataObject::GetData(outputs, LABELS));
}
