/**
 * @class vtkPVClickInformation
 * @brief What the client must know of a filter to answer a click: which branches lie under the
 * pointer, and the times of the steps.
 *
 * The server projects the cells of one of the filter's outputs itself, on each rank, so no geometry
 * is sent. Unlike ParaView's selection, it also finds what lies behind a translucent surface.
 */
#ifndef vtkPVClickInformation_h
#define vtkPVClickInformation_h

#include "IsoTopologyExploreModule.h" // For the export macro

#include <vtkPVInformation.h>

#include <array>  // For the matrix
#include <map>    // For the hits
#include <string> // For the name
#include <vector> // For the times

class vtkPolyData;

class ISOTOPOLOGYEXPLORE_EXPORT vtkPVClickInformation : public vtkPVInformation
{
public:
  static vtkPVClickInformation* New();
  vtkTypeMacro(vtkPVClickInformation, vtkPVInformation);

  /// How many pixels a click may miss by.
  static constexpr double Tolerance = 8;

#ifndef __VTK_WRAP__
  /// Where a branch comes nearest to the click.
  struct Hit
  {
    /// In pixels; 0 inside a surface.
    double Distance;
    double Depth;
    /// Of the whole branch.
    double CellCount;
  };

  /// `toPixels` is a 4 by 4 matrix, row by row. Without a click, there are no hits.
  void SetClick(const std::array<double, 16>& toPixels, double x, double y);

  /// The cell array of ints that tells what a cell belongs to. It is BranchId by default.
  void SetIdArray(const std::string& name)
  {
    this->IdArray = name;
  }

  void SetPort(int port)
  {
    this->Port = port;
  }

  /// By id, those within the tolerance.
  std::map<int, Hit> GetHits() const;
  const std::vector<double>& GetTimes() const
  {
    return this->Times;
  }
#endif
  bool HasSurfaces() const
  {
    return this->Surfaces;
  }

  void CopyFromObject(vtkObject* filter) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;

protected:
  vtkPVClickInformation() = default;
  ~vtkPVClickInformation() override = default;

private:
  vtkPVClickInformation(const vtkPVClickInformation&) = delete;
  void operator=(const vtkPVClickInformation&) = delete;

#ifndef __VTK_WRAP__
  void FindHits(vtkPolyData* data);
  void AddHit(int branch, const Hit& hit);

  /// Takes the data to pixels counted from the click. All zero without a click.
  std::array<double, 16> FromClick{};
  std::map<int, Hit> Branches;
  std::vector<double> Times;
  std::string IdArray = "BranchId";
  int Port = 0;
#endif
  bool Surfaces = false;
};

#endif
