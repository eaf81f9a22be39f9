#include "pqIsoTopologyWidgets.h"

#include "pqNumbersWidget.h"

#include <vtkSMVectorProperty.h>

pqPropertyWidget* pqIsoTopologyWidgets::createWidgetForProperty(
  vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
{
  auto* numbers = vtkSMVectorProperty::SafeDownCast(property);
  return numbers && qstrcmp(property->GetPanelWidget(), "numbers") == 0
    ? new pqNumbersWidget(proxy, numbers, parent)
    : nullptr;
}
