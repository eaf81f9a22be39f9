/**
 * @class vtkSMArcsDomain
 * @brief Accepts arcs as an input, and any port of a filter that has an Arcs port.
 */
#ifndef vtkSMArcsDomain_h
#define vtkSMArcsDomain_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkSMDomain.h>

class vtkSMProxy;

class ISOTOPOLOGYPANELS_EXPORT vtkSMArcsDomain : public vtkSMDomain
{
public:
  static vtkSMArcsDomain* New();
  vtkTypeMacro(vtkSMArcsDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

  /// If a filter's Input has this domain, moves it from any other port of a tree to the Arcs port,
  /// now and after each change.
  static void FollowArcs(vtkSMProxy* filter);

protected:
  vtkSMArcsDomain() = default;
  ~vtkSMArcsDomain() override = default;

private:
  vtkSMArcsDomain(const vtkSMArcsDomain&) = delete;
  void operator=(const vtkSMArcsDomain&) = delete;
};

#endif
