#pragma once

#include "Jobs/FeatureJob.h"
#include "Reading/Input.h"

class vtkPolyData;
class vtkTable;

namespace isotopo
{

/// A step's features, and the array of the feature id of each vertex.
struct LabelledFeatures : FoundFeatures
{
  ArrayPointer labels;
};

LabelledFeatures findLabelled(FeatureJob& job, const FeatureSettings& settings, Monitor& monitor);

/// `numbering` turns the catalog's vertices into ids. Under MPI they are ids already.
void writeCatalog(const FoundFeatures& features, const Numbering& numbering, vtkTable* output);

/// Adds the field data that says what was chosen.
void writeChoice(double threshold, VertexId peakCount, vtkDataObject* output);

struct SurfaceOutputs
{
  vtkPolyData *chosen, *others;
};

/// Writes the drawn outlines of the features with some ids, or with none of all, and those of the
/// others apart. With `trackOf`, which takes an id, they have a TrackId and its colour, and a
/// feature without a track is left out.
void writeOutlines(const Catalog& catalog, std::vector<Index> ids, const SurfaceOutputs& outputs,
  const std::function<Index(Index)>& trackOf = nullptr);

/// Makes `output` the input with further arrays, each of which has an int for each vertex. The last
/// becomes the active scalars.
void writeLabels(vtkDataObject* data, const Input& input, const std::vector<ArrayPointer>& labels,
  vtkDataObject* output);

}
