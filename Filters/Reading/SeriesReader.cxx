#include "Reading/SeriesReader.h"

#include "Input/Domains.h"

#include <vtkDataSetAttributes.h>

namespace isotopo
{

// The cells of AMR have no points to move, so there a new place is a new cell.
Digest digestOfCells(const Input& input)
{
  std::vector<Digest> digests;
  Array<VertexId> numbers = { input.verticesAreCells() ? 1 : 0 };
  for (const Block& block : input.blocks())
  {
    numbers.insert(numbers.end(), { block.pointCount, block.cellCount });
    if (block.extents)
    {
      append(numbers, *block.extents);
      continue;
    }
    if (block.trees)
    {
      continue;
    }
    forEachCell(block, [&](const Cell& cell) {
      numbers.push_back(cell.type);
      append(numbers, cell.points);
      if (numbers.size() > 1 << 12)
      {
        digests.push_back(digestOfItems(numbers));
        numbers.clear();
      }
    });
  }
  digests.push_back(digestOfItems(numbers));
  if (!input.blocks().empty() && input.blocks()[0].isAdaptive)
  {
    digests.push_back(digestOfPositions(input.geometry(), vertexCount(input.domain())));
  }
  return digestOfItems(digests);
}

StepInput SeriesReader::describe(Index step, const Input& input, Monitor& monitor)
{
  return { input.domain(), input.field(), input.geometry(),
    [this, step, &input] { this->check(step, input); },
    [this, &input, &monitor] { return this->spaceOf(input, monitor); },
    this->gapless(input, monitor) };
}

/// A step's cells, and the type of its values, must be those of the first step that was checked.
void SeriesReader::check(Index step, const Input& input)
{
  std::vector<vtkMTimeType> version = versionOf(input.blocks()[0].data, input.blocks());
  if (version == this->CheckedVersion)
  {
    return;
  }
  const Digest cells = digestOfCells(input);
  if (this->FirstChecked == None)
  {
    this->FirstChecked = step;
    this->Cells = cells;
    this->VertexCount = vertexCount(input.domain());
    this->ValueType = input.field().typeCode();
  }
  if (cells != this->Cells || vertexCount(input.domain()) != this->VertexCount)
  {
    refuseChangeOfCells(step, this->FirstChecked);
  }
  if (!this->joinsSamePoints(input))
  {
    throw Error("The cells change in time: step " + std::to_string(step) +
      " joins other points than step " + std::to_string(this->FirstChecked) +
      ". If blocks move, apply Resample With Dataset first. If a crack opens or closes, turn "
      "JoinSeams off.");
  }
  if (input.field().typeCode() != this->ValueType)
  {
    refuseChangeOfType(step);
  }
  this->CheckedVersion = std::move(version);
}

/// Blocks whose points move apart no longer form the same domain.
bool SeriesReader::joinsSamePoints(const Input& input)
{
  if (input.blocks().size() == 1 && latticeOf(input.blocks()[0]))
  {
    return true;
  }
  this->Vertices.resize(input.elementCount(), None);
  bool isSame = true;
  input.numbering().forEachVertex(0, input.elementCount(), [&](VertexId element, VertexId v) {
    if (v < vertexCount(input.domain()) && contains(input.domain(), v))
    {
      const VertexId known = std::exchange(this->Vertices[element], v);
      isSame = isSame && (known == None || known == v);
    }
  });
  return isSame;
}

std::shared_ptr<const StepDomain> SeriesReader::spaceOf(const Input& input, Monitor& monitor)
{
  return this->Spaces.of(input.domain(), input.loneVertices(), [&](const StepDomain& step) {
    return this->Options.keepsThinParts ? this->boundaryOf(step, input, monitor)
                                        : Array<VertexId>();
  });
}

/// The cells of a mesh form only a graph. They are on the boundary where one of their points is.
Array<VertexId> SeriesReader::boundaryOf(
  const StepDomain& step, const Input& input, Monitor& monitor) const
{
  if (input.hasSimplices())
  {
    return boundaryVertices(step);
  }
  InputOptions averaged = this->Options;
  averaged.cellValues = CellValues::Averaged;
  Monitor quiet = monitor.withoutProgress();
  const Input points(input.blocks(), averaged, quiet);
  const Boundary boundary(points.domain());
  Array<VertexId> cells;
  for (const Block& block : input.blocks())
  {
    forEachCell(block, [&](const Cell& cell) {
      if (std::any_of(cell.points.begin(), cell.points.end(), [&](vtkIdType point) {
            return boundary.placeOf(points.vertexOf(block.firstPoint + point)) != None;
          }))
      {
        cells.push_back(block.firstCell + cell.id);
      }
    });
  }
  return cells;
}

// An array of zeros in the field's place leaves only the gaps that the dataset itself has.
GaplessDomain SeriesReader::gapless(const Input& input, Monitor& monitor)
{
  return [this, &input, &monitor]() -> const Domain& {
    if (!this->WithoutGaps)
    {
      const bool onCells = input.isOfCells();
      InputOptions options = this->Options;
      options.scalars = { "IsoTopologyZeros", !onCells, onCells, -1, {} };
      options.mask = {};
      options.knownSeams = &input.seams();
      Blocks blocks = input.blocks();
      for (Block& block : blocks)
      {
        const vtkSmartPointer<vtkDataSet> original = block.data;
        block.data.TakeReference(original->NewInstance());
        block.data->ShallowCopy(original);
        block.arrays(onCells)->AddArray(makeArray<std::uint8_t>(
          options.scalars.name.c_str(), block.count(onCells), [](VertexId) { return 0; }));
      }
      Monitor quiet = monitor.withoutProgress();
      this->WithoutGaps = Input(std::move(blocks), options, quiet).domain();
    }
    return *this->WithoutGaps;
  };
}

}
