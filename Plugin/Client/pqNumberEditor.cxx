#include "pqNumberEditor.h"

#include <pqDoubleLineEdit.h>

#include <QCheckBox>
#include <QLocale>
#include <QScopedValueRollback>
#include <QSlider>
#include <QSpinBox>
#include <QVBoxLayout>

#include <algorithm>
#include <cmath>
#include <limits>

namespace
{

constexpr int SliderSteps = 100;

bool IsLogarithmic(const pqSliderScale& scale)
{
  return scale.LeastPositive > 0 && scale.LeastPositive < scale.High &&
    (!scale.IsWhole || scale.High > SliderSteps);
}

/// To the decimal places that are needed to tell it from a number `step` away.
double Rounded(double value, double step)
{
  const double digits = std::floor(std::log10(std::abs(value))) - std::floor(std::log10(step)) + 2;
  return std::isfinite(digits)
    ? QString::number(value, 'g', static_cast<int>(std::clamp(digits, 1.0, 17.0))).toDouble()
    : value;
}

}

int pqSliderScale::lastPosition() const
{
  return this->IsWhole && !IsLogarithmic(*this) ? static_cast<int>(this->High - this->Low)
                                                : SliderSteps;
}

double pqSliderScale::valueAt(int position) const
{
  const int last = this->lastPosition();
  if (position <= 0 || position >= last)
  {
    return position <= 0 ? this->Low : this->High;
  }
  if (!IsLogarithmic(*this))
  {
    const double step = (this->High - this->Low) / last;
    return this->IsWhole ? this->Low + position : Rounded(this->Low + position * step, step);
  }
  const double value =
    this->LeastPositive * std::pow(this->High / this->LeastPositive, (position - 1.0) / (last - 1));
  // Each position has a whole number of its own.
  return this->IsWhole ? std::max<double>(position, std::round(value)) : Rounded(value, value / 10);
}

int pqSliderScale::positionOf(double value) const
{
  int position = 0;
  while (position < this->lastPosition() &&
    value > (this->valueAt(position) + this->valueAt(position + 1)) / 2)
  {
    ++position;
  }
  return position;
}

pqNumberEditor::pqNumberEditor(bool isWhole, std::function<void(bool)> edited, QWidget* parent)
  : QWidget(parent)
  , Edited(std::move(edited))
  , Slider(new QSlider(Qt::Horizontal, this))
{
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->setSpacing(1);
  if (isWhole)
  {
    this->Spinner = new QSpinBox(this);
    this->Spinner->setObjectName("SpinBox");
    this->Spinner->setMaximum(std::numeric_limits<int>::max());
    this->Spinner->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    column->addWidget(this->Spinner);
    connect(this->Spinner, qOverload<int>(&QSpinBox::valueChanged), this,
      [this](int value) { this->edit(value, this->Spinner, true); });
  }
  else
  {
    this->Text = new pqDoubleLineEdit(this);
    this->Text->setObjectName("DoubleLineEdit");
    column->addWidget(this->Text);
    connect(this->Text, &QLineEdit::textChanged, this,
      [this](const QString& text) { this->edit(text.toDouble(), this->Text, false); });
    connect(
      this->Text, &pqLineEdit::textChangedAndEditingFinished, this, [this] { this->Edited(true); });
  }
  this->Slider->setObjectName("Slider");
  column->addWidget(this->Slider);
  connect(this->Slider, &QSlider::valueChanged, this, [this](int position) {
    this->edit(this->Scale.valueAt(position), this->Slider, !this->Slider->isSliderDown());
  });
  connect(this->Slider, &QSlider::sliderReleased, this, [this] { this->Edited(true); });
  this->refresh(nullptr);
}

void pqNumberEditor::addNoneCheckBox(const QString& label, std::optional<double> start)
{
  this->Former = start;
  this->None = new QCheckBox(label, this);
  this->None->setObjectName("CheckBox");
  this->layout()->addWidget(this->None);
  connect(this->None, &QCheckBox::toggled, this, [this](bool isNone) {
    if (this->IsRefreshing)
    {
      return;
    }
    this->Former = isNone ? this->Value : this->Former.value_or(this->Scale.High);
    this->edit(isNone ? -1 : *this->Former, this->None, true);
  });
  this->refresh(nullptr);
}

void pqNumberEditor::setScale(const pqSliderScale& scale)
{
  this->Scale = scale;
  this->refresh(nullptr);
}

void pqNumberEditor::setValue(double value)
{
  // ParaView echoes each edit, which must not disturb the typing.
  if (value != this->Value)
  {
    this->Value = value;
    this->refresh(nullptr);
  }
}

void pqNumberEditor::edit(double value, QWidget* origin, bool isFinished)
{
  if (!this->IsRefreshing)
  {
    this->Value = value;
    this->refresh(origin);
    this->Edited(isFinished);
  }
}

void pqNumberEditor::refresh(QWidget* except)
{
  QWidget* box = this->Spinner ? static_cast<QWidget*>(this->Spinner) : this->Text;
  // ParaView's text box needs its own signals, so they cannot be blocked.
  const QScopedValueRollback<bool> refreshing(this->IsRefreshing, true);
  const bool isNone = this->None && this->Value < 0;
  const bool hasScale = this->Scale.Low < this->Scale.High;
  box->setVisible(!isNone);
  this->Slider->setVisible(hasScale && !isNone);
  if (this->None)
  {
    this->None->setChecked(isNone);
  }
  if (hasScale && except != this->Slider)
  {
    this->Slider->setRange(0, this->Scale.lastPosition());
    this->Slider->setValue(this->Scale.positionOf(this->Value));
  }
  if (this->Spinner && except != box)
  {
    // A script may have set a value outside the range, and the panel must not hide that.
    const int value = static_cast<int>(this->Value);
    this->Spinner->setRange(std::min(value, 0),
      hasScale ? std::max(value, static_cast<int>(this->Scale.High))
               : std::numeric_limits<int>::max());
    this->Spinner->setValue(value);
  }
  else if (except != box)
  {
    this->Text->setText(QString::number(this->Value, 'g', QLocale::FloatingPointShortest));
  }
}
