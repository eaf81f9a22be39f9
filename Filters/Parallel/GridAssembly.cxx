#include "Parallel/GridAssembly.h"

#include "Reading/Arrays.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

namespace isotopo
{
namespace
{

/// The numeric array that has a place among those without a name, or null.
vtkDataArray* findUnnamed(vtkFieldData* arrays, int place)
{
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    if (vtkDataArray* array = arrays->GetArray(i); array && !array->GetName() && place-- == 0)
    {
      return array;
    }
  }
  return nullptr;
}

class Assembler
{
public:
  using ArrayOf = std::function<vtkDataArray*(vtkDataObject*)>;
  /// From a box of points to the box that an array has values for.
  using Region = std::function<Box(const Box&)>;

  Assembler(const DataPieces& pieces, const GridTiling& tiling)
    : Pieces(pieces)
    , Tiling(tiling)
    , Model(*std::find_if(
        pieces.begin(), pieces.end(), [](vtkDataObject* piece) { return piece != nullptr; }))
  {
  }

  vtkDataObject* model() const { return this->Model; }

  template <typename GridType>
  vtkSmartPointer<vtkDataObject> assemble() const
  {
    const Box& whole = this->Tiling.whole();
    auto result = vtkSmartPointer<GridType>::New();
    result->SetExtent(
      whole.first[0], whole.last[0], whole.first[1], whole.last[1], whole.first[2], whole.last[2]);
    this->place(result.Get());
    this->addArrays(
      vtkDataObject::POINT, [](const Box& box) { return box; }, result);
    this->addArrays(
      vtkDataObject::CELL, [this](const Box& box) { return this->Tiling.cellsOf(box); }, result);
    return result;
  }

private:
  ArrayPointer join(const ArrayOf& arrayOf, const Region& region) const
  {
    const ArrayPointer model = contiguous(arrayOf(this->Model));
    const Box whole = region(this->Tiling.whole());
    ArrayPointer result = newArray(
      model->GetDataType(), model->GetName(), whole.vertexCount(), model->GetNumberOfComponents());
    const std::size_t size =
      std::size_t{ 1 } * model->GetDataTypeSize() * model->GetNumberOfComponents();
    std::vector<bool> filled(whole.vertexCount());
    for (int rank = countOf(this->Pieces) - 1; rank >= 0; --rank)
    {
      if (this->Tiling.inner(rank).empty())
      {
        continue;
      }
      const Box outer = region(this->Tiling.outer(rank));
      const Box inner = region(this->Tiling.inner(rank));
      vtkDataArray* array = arrayOf(this->Pieces[rank]);
      const ArrayPointer part = array ? contiguous(array) : nullptr;
      if (!part || part->GetDataType() != model->GetDataType() ||
        part->GetNumberOfValues() != outer.vertexCount() * model->GetNumberOfComponents())
      {
        throw Error(
          "The ranks' pieces of the grid do not have the same arrays. Apply Merge Blocks first.");
      }
      inner.paste(whole, inner.cut(outer, valuesOf<std::byte>(part), size).data(),
        valuesOf<std::byte>(result), size);
      inner.forEachRow(whole, [&](VertexId, VertexId first, VertexId length) {
        std::fill_n(filled.begin() + first, length, true);
      });
    }
    if (std::find(filled.begin(), filled.end(), false) != filled.end())
    {
      throw Error(
        "The ranks' pieces of the grid overlap, and do not fill a box. Apply Merge Blocks first.");
    }
    return result;
  }

  /// Arrays that hold no numbers are copied tuple by tuple.
  vtkSmartPointer<vtkAbstractArray> joinOther(
    int association, const char* name, const Region& region) const
  {
    vtkAbstractArray* model = this->Model->GetAttributes(association)->GetAbstractArray(name);
    const Box whole = region(this->Tiling.whole());
    auto result = vtkSmartPointer<vtkAbstractArray>::Take(model->NewInstance());
    result->SetName(name);
    result->SetNumberOfComponents(model->GetNumberOfComponents());
    result->SetNumberOfTuples(whole.vertexCount());
    for (int rank = countOf(this->Pieces) - 1; rank >= 0; --rank)
    {
      const Box outer = region(this->Tiling.outer(rank));
      vtkAbstractArray* part = this->Pieces[rank]
        ? this->Pieces[rank]->GetAttributes(association)->GetAbstractArray(name)
        : nullptr;
      if (part && part->GetDataType() == model->GetDataType() &&
        part->GetNumberOfValues() == outer.vertexCount() * model->GetNumberOfComponents())
      {
        outer.forEachRow(whole, [&](VertexId own, VertexId inWhole, VertexId length) {
          result->InsertTuples(inWhole, length, own, part);
        });
      }
    }
    return result;
  }

  void addArrays(int association, const Region& region, vtkDataObject* result) const
  {
    vtkDataSetAttributes* model = this->Model->GetAttributes(association);
    vtkDataSetAttributes* arrays = result->GetAttributes(association);
    for (int i = 0, unnamedCount = 0; i < model->GetNumberOfArrays(); ++i)
    {
      vtkAbstractArray* array = model->GetAbstractArray(i);
      const char* name = array->GetName();
      const int unnamed = name || !model->GetArray(i) ? None : unnamedCount++;
      if (array->GetNumberOfTuples() != this->Model->GetNumberOfElements(association) ||
        (name ? strcmp(name, vtkDataSetAttributes::GhostArrayName()) == 0 : unnamed == None))
      {
        continue;
      }
      const auto arrayOf = [&](vtkDataObject* piece) {
        vtkDataSetAttributes* own = piece->GetAttributes(association);
        return name ? own->GetArray(name) : findUnnamed(own, unnamed);
      };
      const int place = model->GetArray(i)
        ? arrays->AddArray(converted(this->join(arrayOf, region), array->GetDataType()))
        : arrays->AddArray(this->joinOther(association, name, region));
      arrays->GetAbstractArray(place)->CopyComponentNames(array);
      for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
      {
        if (model->GetAbstractAttribute(role) == array)
        {
          arrays->SetActiveAttribute(place, role);
        }
      }
    }
    this->addGhosts(association, region, arrays);
  }

  /// Only some pieces may have the flags. In the whole, nothing is a copy of another rank's any
  /// more.
  void addGhosts(int association, const Region& region, vtkDataSetAttributes* arrays) const
  {
    const char* name = vtkDataSetAttributes::GhostArrayName();
    bool hidesAny = false;
    std::vector<ArrayPointer> flags;
    const ArrayPointer all = this->join(
      [&](vtkDataObject* piece) {
        vtkDataArray* stored = piece->GetAttributes(association)->GetArray(name);
        const Array<int> own =
          stored ? copyValues<int>(stored) : Array<int>(piece->GetNumberOfElements(association), 0);
        const auto kept = [&](std::size_t i) {
          return own[i] & ~vtkDataSetAttributes::DUPLICATECELL;
        };
        hidesAny = hidesAny || std::any_of(own.begin(), own.end(), [](int flag) {
          return flag > vtkDataSetAttributes::DUPLICATECELL;
        });
        return flags.emplace_back(makeArray<std::uint8_t>(name, own.size(), kept)).Get();
      },
      region);
    if (hidesAny)
    {
      arrays->AddArray(all);
    }
  }

  void place(vtkImageData* result) const
  {
    auto* model = vtkImageData::SafeDownCast(this->Model);
    result->SetOrigin(model->GetOrigin());
    result->SetSpacing(model->GetSpacing());
    result->SetDirectionMatrix(model->GetDirectionMatrix());
  }

  void place(vtkRectilinearGrid* result) const
  {
    const auto along = [this](int axis) {
      const auto ticksOf = [axis](vtkDataObject* piece) {
        auto* grid = vtkRectilinearGrid::SafeDownCast(piece);
        return std::array{ grid->GetXCoordinates(), grid->GetYCoordinates(),
          grid->GetZCoordinates() }[axis];
      };
      return this->join(ticksOf, [axis](const Box& box) {
        return Box{ { box.first[axis] }, { box.last[axis] } };
      });
    };
    result->SetXCoordinates(along(0));
    result->SetYCoordinates(along(1));
    result->SetZCoordinates(along(2));
  }

  void place(vtkStructuredGrid* result) const
  {
    vtkNew<vtkPoints> points;
    points->SetData(this->join(
      [](vtkDataObject* piece) {
        return vtkStructuredGrid::SafeDownCast(piece)->GetPoints()->GetData();
      },
      [](const Box& box) { return box; }));
    result->SetPoints(points);
  }

  const DataPieces& Pieces;
  const GridTiling& Tiling;
  vtkDataObject* Model;
};

}

vtkSmartPointer<vtkDataObject> assembleGrid(const DataPieces& pieces, const GridTiling& tiling)
{
  const Assembler assembler(pieces, tiling);
  if (assembler.model()->IsA("vtkImageData"))
  {
    return assembler.assemble<vtkImageData>();
  }
  return assembler.model()->IsA("vtkRectilinearGrid") ? assembler.assemble<vtkRectilinearGrid>()
                                                      : assembler.assemble<vtkStructuredGrid>();
}

}
