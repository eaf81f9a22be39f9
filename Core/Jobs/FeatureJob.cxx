#include "Jobs/FeatureJob.h"

#include "Base/HugePages.h"
#include "Input/Descriptions.h"
#include "Jobs/Tables.h"

#include <iomanip>
#include <sstream>

namespace isotopo
{

FeatureSettings settingsOf(const api::FeatureOptions& options)
{
  option::Kind.check(static_cast<int>(options.kind), "kind");
  option::NumberOfFeatures.check(options.count, "count");
  option::MinimumPersistence.check(options.minimumPersistence, "minimumPersistence");
  option::MinimumVolume.check(options.minimumVolume, "minimumVolume");
  option::Floor.check(options.floor.value_or(0));
  option::Region.check(static_cast<int>(options.region), "region");
  option::FeatureConnectivity.check(static_cast<int>(options.connectivity), "connectivity");
  const RegionKind usual = options.floor ? RegionKind::Core : RegionKind::HalfMaximum;
  return { options.kind == api::FeatureKind::Peaks ? Upper : Lower, options.connectivity,
    { options.count, options.minimumPersistence, options.minimumVolume, options.floor,
      options.region == api::FeatureRegion::Automatic ? usual
                                                      : static_cast<RegionKind>(options.region) } };
}

FeatureSource featureSourceOf(const ArrayInput& input, std::string name, api::NamedArrays arrays)
{
  input.requireSimplicial("The grid of features");
  input.requireVolumes("Measuring features");
  if (arrays.count(name) > 0)
  {
    throw Error("The name " + name + " is taken by the field. Choose another.");
  }
  const auto read = [&input, arrays = std::move(arrays)](const std::string& wanted) {
    const Field array =
      checkSize(viewOf(arrays.at(wanted)), input.field().size(), "The array " + wanted);
    Flags gaps = input.gapsOf(array);
    return HeldArray{ array, gaps.any() ? gaps.takeBytes() : Array<std::uint8_t>() };
  };
  return { { input.domain(), input.field(), input.geometry(), input.loneVertices() },
    { Adjacency::Simplicial, input.cliques(), nullptr, input.cubes() }, input.numbering(),
    input.field().size(), false, std::move(name), read };
}

FeatureSource featureSourceOf(const StoredField& input, std::string name)
{
  static const Numbering plain;
  const BlockLayout& layout = *input.layout();
  return { { layout.domain(), input.values().type(), layout.geometry() }, {}, plain,
    vertexCount(layout.domain()), false, std::move(name), {}, &input };
}

void FeatureJob::prepare(const FeatureSettings& settings, Monitor& monitor)
{
  CellStructure& structure = this->Source.structure;
  if (std::exchange(structure.adjacency, settings.adjacency) != settings.adjacency ||
    (this->Maker && this->Maker->side() != settings.side) ||
    (this->BlockMaker && this->BlockMaker->side() != settings.side))
  {
    this->Maker.reset();
    this->BlockMaker.reset();
  }
  const StoredField* stored = this->Source.stored;
  if (stored && !this->BlockMaker)
  {
    this->BlockMaker.emplace(
      stored->layout(), stored->values(), settings.side, settings.adjacency, monitor);
  }
  if (!stored && !this->Maker)
  {
    this->Maker.emplace(this->Source.field, settings.side, structure);
  }
}

PeakTree& FeatureJob::tree(const FeatureSettings& settings, Monitor& monitor)
{
  const PageReuse reuse;
  this->prepare(settings, monitor);
  return this->Maker ? this->Maker->tree(settings.options, monitor)
                     : this->BlockMaker->tree(settings.options, monitor);
}

Catalog FeatureJob::findInMemory(const std::vector<std::string>& names, CatalogRequest request,
  Span<Index> labels, Monitor& monitor)
{
  std::map<std::string, HeldArray> earlier = std::exchange(this->Arrays, {});
  for (const std::string& name : names)
  {
    const HeldArray& array =
      this->Arrays
        .emplace(name,
          earlier.count(name) > 0 ? std::move(earlier.at(name)) : this->Source.readArray(name))
        .first->second;
    request.arrays.push_back({ array.values, array.missing });
  }
  return this->Maker->make(request, labels, monitor);
}

Catalog FeatureJob::findInBlocks(
  const std::vector<std::string>& names, const CatalogRequest& request, Monitor& monitor)
{
  std::vector<const StoredArray*> arrays;
  std::transform(names.begin(), names.end(), std::back_inserter(arrays),
    [this](const std::string& name) { return &this->Source.stored->array(name); });
  return this->BlockMaker->make(request.options, arrays, request.drawn, monitor);
}

FoundFeatures FeatureJob::find(
  const FeatureSettings& settings, Span<Index> labels, Monitor& monitor)
{
  const PageReuse reuse;
  std::vector<std::string> names;
  std::copy_if(settings.statistics.begin(), settings.statistics.end(), std::back_inserter(names),
    [&](const std::string& name) {
      return name != this->Source.name && std::count(names.begin(), names.end(), name) == 0;
    });
  const CatalogRequest request{ settings.options, {},
    settings.drawsOthers ? std::vector<Index>() : settings.drawn };
  this->prepare(settings, monitor);
  Catalog catalog = this->Maker ? this->findInMemory(names, request, labels, monitor)
                                : this->findInBlocks(names, request, monitor);
  names.insert(names.begin(), this->Source.name);
  return { std::move(catalog), std::move(names) };
}

Table catalogTable(const FoundFeatures& features, const Numbering& numbering)
{
  using Bounds = std::array<double, 6>;
  const Catalog& catalog = features.catalog;
  const Array<Peak>& peaks = catalog.peaks;
  const Array<RegionShape>& shapes = catalog.shapes;
  const auto itself = [](auto value) { return value; };
  const auto idOf = [&](VertexId v) { return v == None ? None : numbering.idOf(v); };
  Table table;
  addColumn<Index>(table, "FeatureId", peaks, &Peak::id);
  addColumn<Index>(table, "ParentId", peaks, &Peak::parent);
  addColumn<VertexId>(table, "PeakVertex", peaks, [&](const Peak& p) { return idOf(p.vertex); });
  addColumn<double>(table, "PeakValue", peaks, &Peak::value);
  addColumn<Point>(table, "PeakPosition", shapes, &RegionShape::peakPosition);
  addColumn<VertexId>(table, "SaddleVertex", peaks, [&](const Peak& p) { return idOf(p.saddle); });
  addColumn<double>(table, "SaddleValue", peaks, &Peak::saddleValue);
  addColumn<double>(table, "Persistence", peaks, &Peak::persistence);
  addColumn<VertexId>(table, "PointCount", shapes, &RegionShape::pointCount);
  addColumn<double>(table, "Volume", shapes, &RegionShape::volume);
  addColumn<double>(table, "Area", catalog.areas, itself);
  addColumn<Point>(table, "Centroid", shapes, &RegionShape::centroid);
  addColumn<Bounds>(table, "Bounds", shapes, [](const RegionShape& shape) {
    const auto& [least, most] = shape.bounds;
    return Bounds{ least.x, most.x, least.y, most.y, least.z, most.z };
  });
  addColumn<Point>(table, "Axes", shapes, &RegionShape::axes);
  addColumn<std::uint8_t>(table, "TouchesBoundary", catalog.touchesBoundary, itself);
  for (std::size_t a = 0; a < features.names.size(); ++a)
  {
    const Array<Statistics>& rows = catalog.statistics[a];
    addColumn<double>(table, features.names[a] + "_Min", rows, &Statistics::minimum);
    addColumn<double>(table, features.names[a] + "_Max", rows, &Statistics::maximum);
    addColumn<double>(table, features.names[a] + "_Mean", rows, &Statistics::mean);
    addColumn<double>(table, features.names[a] + "_Integral", rows, &Statistics::integral);
  }
  return table;
}

std::string summarizeChoice(const FeatureSettings& settings, std::size_t rowCount,
  VertexId peakCount, double threshold, bool isSeries)
{
  const bool isAutomatic = settings.options.count < 0 && settings.options.minimumPersistence == 0;
  std::ostringstream text;
  text << rowCount << " of " << peakCount << (settings.side == Upper ? " peak" : " pit")
       << (peakCount == 1 ? "" : "s") << (isSeries ? " in all steps" : "");
  if (threshold > 0)
  {
    text << ", with a persistence of at least " << std::setprecision(isAutomatic ? 3 : 6)
         << threshold << (isAutomatic ? " (automatic)" : "");
  }
  return text.str();
}

}
