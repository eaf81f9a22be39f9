#include "ExploreToolBar.h"

#include "Commands.h"
#include "Status.h"

#include <Result.h>
#include <vtkSMExploration.h>

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkNew.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMViewProxy.h>

#include <QLabel>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QPainter>
#include <QSlider>
#include <QTimer>
#include <QToolBar>

#include <algorithm>
#include <cmath>

namespace isotopo
{
namespace
{

constexpr int PositionSteps = 100;

/// Each small count has a notch, and from there on a notch adds a tenth.
std::vector<int> branchCounts()
{
  std::vector<int> counts = { 1 };
  while (counts.back() < vtkSMExploration::MostBranches)
  {
    counts.push_back(
      std::min(counts.back() + std::max(counts.back() / 10, 1), vtkSMExploration::MostBranches));
  }
  return counts;
}

/// The drawing of a tree with three branches.
QIcon treeIcon()
{
  QPixmap picture(64, 64);
  picture.fill(Qt::transparent);
  QPainter painter(&picture);
  painter.setRenderHint(QPainter::Antialiasing);
  const auto branch = [&](const QColor& color, const QPolygon& line) {
    painter.setPen(QPen(color, 7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(color);
    painter.drawPolyline(line);
    painter.drawEllipse(line.last(), 4, 4);
  };
  branch({ 220, 60, 90 }, QPolygon() << QPoint(32, 48) << QPoint(10, 48) << QPoint(10, 20));
  branch({ 70, 170, 60 }, QPolygon() << QPoint(32, 38) << QPoint(54, 38) << QPoint(54, 24));
  branch({ 50, 130, 220 }, QPolygon() << QPoint(32, 60) << QPoint(32, 8));
  painter.end();
  return { picture };
}

QString describePick(const std::vector<int>& pick)
{
  constexpr std::size_t MostListed = 4;
  QStringList ids;
  for (const int id : pick)
  {
    ids << QString::number(id);
  }
  return pick.empty()          ? QString("Click a branch in any view")
    : pick.size() > MostListed ? QString("Picked: %1 branches").arg(pick.size())
                               : "Picked: " + ids.join(", ");
}

class ExploreToolBar : public QToolBar
{
public:
  explicit ExploreToolBar(QMainWindow* window)
    : QToolBar("Topology", window)

  {
    this->setObjectName("TopologyToolBar");
    this->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    this->Explore = this->addCommand("Explore Topology",
      "Show the selected dataset's most important contours, its tree and its persistence diagram",
      explore);
    this->Explore->setIcon(treeIcon());
    this->Find = this->addCommand("Find Features",
      "List, measure and draw the selected dataset's peaks", [] { applyFilter("FindFeatures"); });
    this->Track = this->addCommand("Track Features",
      "Follow the selected series' peaks through time", [] { applyFilter("TrackFeatures"); });
    this->Branches = this->addSlider("Branches", static_cast<int>(this->Counts.size()) - 1,
      "How many of the most important branches all views show",
      [this](int notch) { this->Current->SetBranchCount(this->Counts[notch]); });
    this->Position = this->addSlider("Position", PositionSteps,
      "Moves the picked contours from the lower to the upper end of their branches",
      [this](int notch) { this->Current->SetPosition(1.0 * notch / PositionSteps); });
    this->addIsovalue();
    this->addSeparator();
    this->Clear = this->addCommand(
      "Clear Pick", "Show all branches or features again", [this] { this->clearPick(); });
    this->Pick = this->addLabel("Pick");
    this->Numbers = this->addLabel("Numbers");
    this->Numbers->setTextInteractionFlags(Qt::TextSelectableByMouse);
    this->Numbers->setStyleSheet("font-size: 11px");
    this->watchPipeline();
    this->refresh();
  }

  QList<QAction*> commands() const
  {
    return { this->Explore, this->Find, this->Track, this->Clear };
  }

private:
  struct Slider
  {
    QSlider* Handle;
    QLabel* Value;
  };

  QAction* addCommand(const QString& name, const QString& tip, const std::function<void()>& run)
  {
    QAction* action = this->addAction(name);
    action->setObjectName(QString(name).remove(' '));
    action->setToolTip(tip);
    action->setStatusTip(tip);
    connect(action, &QAction::triggered, this, run);
    return action;
  }

  QLabel* addLabel(const QString& name, const QString& text = {})
  {
    auto* label = new QLabel(text, this);
    label->setObjectName(name);
    label->setContentsMargins(6, 0, 6, 0);
    this->addWidget(label);
    return label;
  }

  Slider addSlider(
    const QString& name, int last, const QString& tip, const std::function<void(int)>& set)
  {
    this->addSeparator();
    this->addLabel(name + "Label", name);
    auto* slider = new QSlider(Qt::Horizontal, this);
    slider->setObjectName(name);
    slider->setRange(0, last);
    slider->setPageStep(last / 10);
    slider->setFixedWidth(130);
    slider->setToolTip(tip);
    this->addWidget(slider);

    // On large data the views lag behind a drag, and only its latest value is worth showing.
    auto* pending = new QTimer(this);
    pending->setSingleShot(true);
    const auto apply = [=] {
      pending->stop();
      this->change(name, [=] { set(slider->value()); });
    };
    connect(pending, &QTimer::timeout, this, apply);
    connect(slider, &QSlider::valueChanged, this,
      [=] { slider->isSliderDown() ? pending->start(15) : apply(); });
    // A whole drag is one step for Undo.
    connect(slider, &QSlider::sliderPressed, this, [=] { BEGIN_UNDO_SET(name); });
    connect(slider, &QSlider::sliderReleased, this, [=] {
      if (pending->isActive())
      {
        apply();
      }
      END_UNDO_SET();
    });
    QLabel* value = this->addLabel(name + "Value");
    value->setMinimumWidth(value->fontMetrics().horizontalAdvance("0.000") + 6);
    return { slider, value };
  }

  void addIsovalue()
  {
    this->addLabel("IsovalueLabel", "Isovalue");
    this->Isovalue = new QLineEdit(this);
    this->Isovalue->setObjectName("Isovalue");
    this->Isovalue->setFixedWidth(90);
    this->Isovalue->setToolTip("The value of the last picked contour. Type another on its branch");
    this->addWidget(this->Isovalue);
    connect(this->Isovalue, &QLineEdit::returnPressed, this, [this] {
      bool isNumber = false;
      const double value = this->Isovalue->text().toDouble(&isNumber);
      this->change("Isovalue", [&] { this->Current->SetIsovalue(isNumber ? value : NAN); });
    });
  }

  /// The features that the active view shows, or else the active filter's, if some are picked.
  static std::optional<Result> pickedResult()
  {
    pqPipelineSource* source = pqActiveObjects::instance().activeSource();
    std::optional<Result> result = Result::shownIn(activeView());
    result = result ? result : Result::of(source ? source->getProxy() : nullptr);
    return result && !result->picksOne() && !result->pick().empty() ? result : std::nullopt;
  }

  void clearPick()
  {
    pickSoon(this, [this] {
      if (const std::optional<Result> result = pickedResult())
      {
        result->setPick({});
        return result->describePick();
      }
      if (this->findCurrent())
      {
        this->Current->SetPick({});
      }
      return std::string("All branches");
    });
  }

  void watchPipeline()
  {
    auto* soon = new QTimer(this);
    soon->setSingleShot(true);
    connect(soon, &QTimer::timeout, this, [this] { this->refresh(); });
    const auto start = [soon] { soon->start(0); };
    pqActiveObjects* active = &pqActiveObjects::instance();
    connect(active, &pqActiveObjects::portChanged, this, start);
    connect(active, &pqActiveObjects::viewChanged, this, start);
    pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
    connect(model, &pqServerManagerModel::dataUpdated, this, start);
    connect(model, &pqServerManagerModel::sourceRemoved, this, start);
  }

  bool findCurrent()
  {
    pqPipelineSource* source = pqActiveObjects::instance().activeSource();
    return this->Current->Find(activeView()) || (source && this->Current->Find(source->getProxy()));
  }

  void change(const QString& name, const std::function<void()>& action)
  {
    if (this->findCurrent())
    {
      BEGIN_UNDO_SET(name);
      action();
      END_UNDO_SET();
      this->refresh();
      tell(this->Numbers->text().replace("\n", "; ").toStdString());
      pqApplicationCore::instance()->render();
    }
  }

  static void show(const Slider& slider, int notch, const QString& text)
  {
    const QSignalBlocker quiet(slider.Handle);
    if (!slider.Handle->isSliderDown())
    {
      slider.Handle->setValue(notch);
    }
    slider.Value->setText(text);
  }

  void showPick(const std::vector<int>& pick)
  {
    const double isovalue = pick.empty() ? NAN : this->Current->GetIsovalue();
    this->Isovalue->setEnabled(std::isfinite(isovalue));
    this->Isovalue->setText(std::isfinite(isovalue) ? QString::number(isovalue) : QString());
    const std::optional<Result> result = pickedResult();
    const QString numbers = QString::fromStdString(result ? result->describePick()
        : pick.empty()                                    ? ""
                                                          : this->Current->Describe(pick.back()));
    this->Numbers->setText(QString(numbers).replace("; ", "\n"));
    this->Numbers->setEnabled(true);
    this->Clear->setEnabled(!pick.empty() || result);
  }

  void refresh()
  {
    this->Explore->setEnabled(canAnalyze());
    this->Find->setEnabled(canAnalyze());
    this->Track->setEnabled(canTrack());
    const bool exists = this->findCurrent();
    for (QWidget* control : this->findChildren<QWidget*>())
    {
      if (qobject_cast<QSlider*>(control) || qobject_cast<QLabel*>(control))
      {
        control->setEnabled(exists);
      }
    }
    this->showPick(exists ? this->Current->GetPick() : std::vector<int>());
    this->Pick->setText(exists ? describePick(this->Current->GetPick()) : QString());
    if (!exists)
    {
      show(this->Branches, 0, {});
      show(this->Position, 0, {});
      return;
    }
    const int count = vtkSMPropertyHelper(this->Current->GetTree(), "MaximumBranches").GetAsInt();
    const auto notch = std::lower_bound(this->Counts.begin(), this->Counts.end() - 1,
      count > 0 ? count : vtkSMExploration::MostBranches);
    show(this->Branches, static_cast<int>(notch - this->Counts.begin()),
      count > 0 ? QString::number(count) : QString("all"));
    const double position =
      vtkSMPropertyHelper(this->Current->GetContours(), "Position").GetAsDouble();
    show(this->Position, qRound(position * PositionSteps), QString::number(position, 'f', 2));
  }

  const std::vector<int> Counts = branchCounts();
  vtkNew<vtkSMExploration> Current;
  QAction *Explore = nullptr, *Find = nullptr, *Track = nullptr, *Clear = nullptr;
  Slider Branches{}, Position{};
  QLineEdit* Isovalue = nullptr;
  QLabel *Pick = nullptr, *Numbers = nullptr;
};

}

void addExploreToolBar(QMainWindow* window)
{
  auto* bar = new ExploreToolBar(window);
  window->addToolBarBreak();
  window->addToolBar(bar);

  auto* menu = new QMenu("Topolog&y", window->menuBar());
  menu->setObjectName("menuTopology");
  menu->addActions(bar->commands());
  const QMenu* tools = window->menuBar()->findChild<QMenu*>("menuTools");
  window->menuBar()->insertMenu(tools ? tools->menuAction() : nullptr, menu);
}

}
