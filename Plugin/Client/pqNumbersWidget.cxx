#include "pqNumbersWidget.h"

#include "pqNumberEditor.h"
#include "vtkSMBranchMeasureDomain.h"

#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMIntRangeDomain.h>
#include <vtkSMVectorProperty.h>

#include <QGridLayout>
#include <QLabel>
#include <QToolButton>

namespace
{

/// The rows of the grid above the numbers.
constexpr int TitleRow = 0, HeadingRow = 1, FirstRow = 2;

template <typename Domain>
pqSliderScale RangeOf(vtkSMProperty* property)
{
  Domain* domain = property->FindDomain<Domain>();
  return domain && domain->GetMinimumExists(0) && domain->GetMaximumExists(0)
    ? pqSliderScale{ 1.0 * domain->GetMinimum(0), 1.0 * domain->GetMaximum(0) }
    : pqSliderScale{};
}

QToolButton* NewButton(const QString& name, const QString& icon, QWidget* parent)
{
  auto* button = new QToolButton(parent);
  button->setObjectName(name);
  button->setIcon(QIcon(":/QtWidgets/Icons/" + icon + ".svg"));
  return button;
}

}

pqNumbersWidget::pqNumbersWidget(vtkSMProxy* proxy, vtkSMVectorProperty* property, QWidget* parent)
  : pqPropertyWidget(proxy, parent)
  , Numbers(property)
  , IsWhole(property->IsA("vtkSMIntVectorProperty"))
  , ColumnCount(property->GetRepeatCommand() ? property->GetNumberOfElementsPerCommand()
                                             : static_cast<int>(property->GetNumberOfElements()))
  , Grid(new QGridLayout(this))
{
  this->Grid->setContentsMargins(0, 0, 0, 0);
  this->Grid->setSpacing(2);
  for (int column = 0; column < this->ColumnCount; ++column)
  {
    this->Grid->setColumnStretch(column, 1);
  }
  this->setChangeAvailableAsChangeFinished(false);
  this->addHeadings();
  if (property->GetRepeatCommand())
  {
    this->addTableTitle();
  }
  this->makeRows(property->GetRepeatCommand() ? 0 : 1);
  const bool isList = property->GetRepeatCommand() || this->ColumnCount > 1;
  this->addPropertyLink(this, isList ? "numbers" : "number", SIGNAL(numbersChanged()), property);
  this->Observer =
    property->AddObserver(vtkCommand::DomainModifiedEvent, this, &pqNumbersWidget::updateScales);
}

pqNumbersWidget::~pqNumbersWidget()
{
  this->Numbers->RemoveObserver(this->Observer);
}

QVariantList pqNumbersWidget::numbers() const
{
  QVariantList numbers;
  for (const pqNumberEditor* editor : this->Editors)
  {
    numbers << (this->IsWhole ? QVariant(static_cast<int>(editor->value())) : editor->value());
  }
  return numbers;
}

void pqNumbersWidget::setNumbers(const QVariantList& numbers)
{
  const int rowCount = static_cast<int>(numbers.size()) / this->ColumnCount;
  if (static_cast<int>(this->Editors.size()) != rowCount * this->ColumnCount)
  {
    this->makeRows(rowCount);
  }
  for (int i = 0; i < static_cast<int>(this->Editors.size()); ++i)
  {
    this->Editors[i]->setValue(numbers[i].toDouble());
  }
}

void pqNumbersWidget::updateScales()
{
  pqSliderScale scale = this->IsWhole ? RangeOf<vtkSMIntRangeDomain>(this->Numbers)
                                      : RangeOf<vtkSMDoubleRangeDomain>(this->Numbers);
  scale.IsWhole = this->IsWhole;
  if (this->hint("Logarithmic"))
  {
    scale.LeastPositive = this->IsWhole ? 1 : scale.High / 1e4;
  }
  else if (auto* measures = this->Numbers->FindDomain<vtkSMBranchMeasureDomain>())
  {
    scale.LeastPositive = measures->GetLeastPositive();
  }
  for (std::size_t i = 0; i < this->Editors.size(); i += this->ColumnCount)
  {
    this->Editors[i]->setScale(scale);
  }
}

vtkPVXMLElement* pqNumbersWidget::hint(const char* name) const
{
  vtkPVXMLElement* hints = this->Numbers->GetHints();
  return hints ? hints->FindNestedElementByName(name) : nullptr;
}

int pqNumbersWidget::noneColumn() const
{
  vtkPVXMLElement* none = this->hint("NoneCheckBox");
  return none ? QString(none->GetAttributeOrEmpty("component")).toInt() : -1;
}

void pqNumbersWidget::addHeadings()
{
  vtkPVXMLElement* labels = this->hint("ShowComponentLabels");
  for (unsigned i = 0; labels && i < labels->GetNumberOfNestedElements(); ++i)
  {
    this->Headings.push_back(new QLabel(labels->GetNestedElement(i)->GetAttribute("label"), this));
    this->Grid->addWidget(this->Headings.back(), HeadingRow, static_cast<int>(i));
  }
}

// A table needs the panel's whole width, so it brings its own title.
void pqNumbersWidget::addTableTitle()
{
  this->setShowLabel(false);
  this->Grid->addWidget(
    new QLabel(this->Numbers->GetXMLLabel(), this), TitleRow, 0, 1, this->ColumnCount);
  QToolButton* adder = NewButton("Add", "pqPlus", this);
  adder->setToolTip(tr("Add a row"));
  this->Grid->addWidget(adder, TitleRow, this->ColumnCount);
  connect(adder, &QToolButton::clicked, this, [this] {
    QVariantList numbers = this->numbers();
    for (int column = 0; column < this->ColumnCount; ++column)
    {
      numbers << (column == this->noneColumn() ? -1 : 0);
    }
    this->setNumbers(numbers);
    this->announce(true);
  });
}

void pqNumbersWidget::makeRows(int count)
{
  const auto discard = [](auto& widgets) {
    for (QWidget* widget : widgets)
    {
      // The click on one of them may still be under way.
      widget->hide();
      widget->setObjectName("");
      widget->deleteLater();
    }
    widgets.clear();
  };
  discard(this->Editors);
  discard(this->Removers);
  for (QWidget* heading : this->Headings)
  {
    heading->setVisible(count > 0);
  }
  for (int i = 0; i < count * this->ColumnCount; ++i)
  {
    auto* editor = new pqNumberEditor(
      this->IsWhole, [this](bool isFinished) { this->announce(isFinished); }, this);
    editor->setObjectName(QString("Number%1").arg(i));
    if (i % this->ColumnCount == this->noneColumn())
    {
      vtkPVXMLElement* none = this->hint("NoneCheckBox");
      double start = 0;
      editor->addNoneCheckBox(none->GetAttributeOrEmpty("label"),
        none->GetScalarAttribute("start", &start) ? std::optional(start) : std::nullopt);
    }
    this->Grid->addWidget(
      editor, FirstRow + i / this->ColumnCount, i % this->ColumnCount, Qt::AlignTop);
    this->Editors.push_back(editor);
  }
  for (int row = 0; this->Numbers->GetRepeatCommand() && row < count; ++row)
  {
    QToolButton* remover = NewButton(QString("Remove%1").arg(row), "pqMinus", this);
    remover->setToolTip(tr("Remove this row"));
    this->Grid->addWidget(remover, FirstRow + row, this->ColumnCount, Qt::AlignTop);
    connect(remover, &QToolButton::clicked, this, [this, row] {
      const QVariantList numbers = this->numbers();
      this->setNumbers(
        numbers.mid(0, row * this->ColumnCount) + numbers.mid((row + 1) * this->ColumnCount));
      this->announce(true);
    });
    this->Removers.push_back(remover);
  }
  this->updateScales();
}

void pqNumbersWidget::announce(bool isFinished)
{
  Q_EMIT this->numbersChanged();
  if (isFinished)
  {
    Q_EMIT this->changeFinished();
  }
}
