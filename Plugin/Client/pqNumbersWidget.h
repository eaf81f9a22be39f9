// The panel of a property with panel_widget="numbers": a row of numbers, or a table of them.
//
// The first number of a row has a slider if the property's domain has two ends. Three hints apply:
// ParaView's own <ShowComponentLabels>; <NoneCheckBox component="1" label="Any" start="1"/>, which
// stands for -1 (see pqNumberEditor); and <Logarithmic/>, which a BranchMeasureDomain of volumes
// implies.
#pragma once

#include <pqPropertyWidget.h>
#include <vtkSmartPointer.h>

#include <QVariant>

#include <vector>

class pqNumberEditor;
class QGridLayout;
class vtkPVXMLElement;
class vtkSMVectorProperty;

class pqNumbersWidget : public pqPropertyWidget
{
  Q_OBJECT
  Q_PROPERTY(QVariant number READ number WRITE setNumber)
  Q_PROPERTY(QVariantList numbers READ numbers WRITE setNumbers)

public:
  pqNumbersWidget(vtkSMProxy* proxy, vtkSMVectorProperty* property, QWidget* parent);
  ~pqNumbersWidget() override;

  QVariant number() const { return this->numbers().value(0); }
  void setNumber(const QVariant& number) { this->setNumbers({ number }); }

  QVariantList numbers() const;
  void setNumbers(const QVariantList& numbers);

Q_SIGNALS:
  void numbersChanged();

private:
  void updateScales();
  vtkPVXMLElement* hint(const char* name) const;
  int noneColumn() const;
  void addHeadings();
  void addTableTitle();
  void makeRows(int count);
  void announce(bool isFinished);

  vtkSmartPointer<vtkSMVectorProperty> Numbers;
  unsigned long Observer = 0;
  bool IsWhole;
  int ColumnCount;
  QGridLayout* Grid;
  std::vector<pqNumberEditor*> Editors;
  std::vector<QWidget*> Headings;
  std::vector<QWidget*> Removers;
};
