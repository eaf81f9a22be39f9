#include "pqIsoTopologyWidgets.h"

#include "pqNumbersWidget.h"

#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMVectorProperty.h>

#include <QCheckBox>
#include <QHBoxLayout>
#include <QLabel>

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

/// For panel_widget="result": a number or text that the filter has found. ParaView would grey it
/// out.
class ResultWidget : public pqPropertyWidget
{
public:
  ResultWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(proxy, parent)
    , Result(property)
    , Label(new QLabel(this))
    , Observer(property->AddObserver(vtkCommand::ModifiedEvent, this, &ResultWidget::refresh))
  {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(this->Label);
    this->Label->setWordWrap(true);
    this->refresh();
  }

  ~ResultWidget() override { this->Result->RemoveObserver(this->Observer); }

private:
  void refresh()
  {
    const vtkSMPropertyHelper value(this->Result);
    this->Result->IsA("vtkSMStringVectorProperty") != 0 ? this->Label->setText(value.GetAsString())
                                                        : this->Label->setNum(value.GetAsDouble());
  }

  vtkSmartPointer<vtkSMProperty> Result;
  QLabel* Label;
  unsigned long Observer;
};

}

pqPropertyWidget* pqIsoTopologyWidgets::createWidgetForProperty(
  vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
{
  if (qstrcmp(property->GetPanelWidget(), "switches") == 0)
  {
    return new SwitchesWidget(proxy, property, parent);
  }
  if (qstrcmp(property->GetPanelWidget(), "result") == 0)
  {
    return new ResultWidget(proxy, property, parent);
  }
  auto* numbers = vtkSMVectorProperty::SafeDownCast(property);
  return numbers && qstrcmp(property->GetPanelWidget(), "numbers") == 0
    ? new pqNumbersWidget(proxy, numbers, parent)
    : nullptr;
}
