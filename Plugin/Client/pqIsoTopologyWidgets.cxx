#include "pqIsoTopologyWidgets.h"

#include "pqNumbersWidget.h"

#include <vtkPVXMLElement.h>
#include <vtkSMVectorProperty.h>

#include <QCheckBox>
#include <QHBoxLayout>

namespace
{

/// For panel_widget="switches": a checkbox for each label of the hint <ShowComponentLabels>.
class SwitchesWidget : public pqPropertyWidget
{
public:
  SwitchesWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(proxy, parent)
  {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    vtkPVXMLElement* labels = property->GetHints()->FindNestedElementByName("ShowComponentLabels");
    for (unsigned i = 0; i < labels->GetNumberOfNestedElements(); ++i)
    {
      auto* box = new QCheckBox(labels->GetNestedElement(i)->GetAttribute("label"), this);
      box->setObjectName(box->text());
      row->addWidget(box);
      this->addPropertyLink(box, "checked", SIGNAL(toggled(bool)), property, static_cast<int>(i));
    }
  }
};

}

pqPropertyWidget* pqIsoTopologyWidgets::createWidgetForProperty(
  vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
{
  if (qstrcmp(property->GetPanelWidget(), "switches") == 0)
  {
    return new SwitchesWidget(proxy, property, parent);
  }
  auto* numbers = vtkSMVectorProperty::SafeDownCast(property);
  return numbers && qstrcmp(property->GetPanelWidget(), "numbers") == 0
    ? new pqNumbersWidget(proxy, numbers, parent)
    : nullptr;
}
