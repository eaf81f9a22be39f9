// The editor of one number in a panel: a text box, over a slider and a checkbox if it has them.
#pragma once

#include <QWidget>

#include <functional>
#include <optional>

class pqDoubleLineEdit;
class QCheckBox;
class QSlider;
class QSpinBox;

/// The values that a slider's positions stand for.
struct pqSliderScale
{
  double Low = 0;
  double High = 0;
  /// If above 0, the first position is Low, and the others rise from this in equal ratios.
  double LeastPositive = 0;
  bool IsWhole = false;

  int lastPosition() const;
  double valueAt(int position) const;
  int positionOf(double value) const;
};

class pqNumberEditor : public QWidget
{
public:
  /// `edited` is called when the user has changed the value, and told whether the change is over.
  pqNumberEditor(bool isWhole, std::function<void(bool)> edited, QWidget* parent);

  /// Adds a checkbox that stands for -1. When it is cleared, the value is `start`, or else the
  /// slider's upper end.
  void addNoneCheckBox(const QString& label, std::optional<double> start);

  /// A scale of no length hides the slider.
  void setScale(const pqSliderScale& scale);

  double value() const { return this->Value; }
  void setValue(double value);

private:
  void edit(double value, QWidget* origin, bool isFinished);
  void refresh(QWidget* except);

  std::function<void(bool)> Edited;
  pqSliderScale Scale;
  double Value = 0;
  bool IsRefreshing = false;
  /// The value before the checkbox was set.
  std::optional<double> Former;
  QSpinBox* Spinner = nullptr;
  pqDoubleLineEdit* Text = nullptr;
  QSlider* Slider;
  QCheckBox* None = nullptr;
};
