#include "ExploreToolBar.h"

#include <vtkSMExploration.h>

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqPropertiesPanel.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkNew.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMViewProxy.h>

#include <QLabel>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QPainter>
#include <QSlider>
#include <QStatusBar>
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

vtkSMViewProxy* activeViewProxy()
{
  pqView* view = pqActiveObjects::instance().activeView();
  return view ? view->getViewProxy() : nullptr;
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
    , Window(window)
  {
    this->setObjectName("TopologyToolBar");
    this->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    this->Explore = this->addCommand("Explore Topology",
      "Show the selected dataset's most important contours, its tree and its persistence diagram",
      [this] { this->explore(); });
    this->Explore->setIcon(treeIcon());
    this->Branches = this->addSlider("Branches", static_cast<int>(this->Counts.size()) - 1,
      "How many of the most important branches all views show",
      [this](int notch) { this->Current->SetBranchCount(this->Counts[notch]); });
    this->Position = this->addSlider("Position", PositionSteps,
      "Moves the picked contours from the lower to the upper end of their branches",
      [this](int notch) { this->Current->SetPosition(1.0 * notch / PositionSteps); });
    this->addSeparator();
    this->Clear = this->addCommand("Clear Pick", "Show the contours of all branches again",
      [this] { this->change("Pick", [this] { this->Current->SetPick({}); }); });
    this->Pick = this->addLabel("Pick");
    this->watchPipeline();
    this->refresh();
  }

  QList<QAction*> commands() const { return { this->Explore, this->Clear }; }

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
    slider->setFixedWidth(160);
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
    return this->Current->Find(activeViewProxy()) ||
      (source && this->Current->Find(source->getProxy()));
  }

  void change(const QString& name, const std::function<void()>& action)
  {
    if (this->findCurrent())
    {
      BEGIN_UNDO_SET(name);
      action();
      END_UNDO_SET();
      this->refresh();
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

  static bool isUnread(pqPipelineSource* source)
  {
    return source && source->modifiedState() == pqProxy::UNINITIALIZED;
  }

  static bool canExplore(pqOutputPort* port)
  {
    return port && vtkSMExploration::CanExplore(port->getSourceProxy(), port->getPortNumber());
  }

  void refresh()
  {
    const pqActiveObjects& active = pqActiveObjects::instance();
    this->Explore->setEnabled(isUnread(active.activeSource()) || canExplore(active.activePort()));
    const bool exists = this->findCurrent();
    for (QWidget* control : this->findChildren<QWidget*>())
    {
      if (qobject_cast<QSlider*>(control) || qobject_cast<QLabel*>(control))
      {
        control->setEnabled(exists);
      }
    }
    this->Clear->setEnabled(exists && !this->Current->GetPick().empty());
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

  void explore()
  {
    const pqActiveObjects& active = pqActiveObjects::instance();
    auto* panel = this->Window->findChild<pqPropertiesPanel*>("propertiesPanel");
    if (panel && isUnread(active.activeSource()))
    {
      panel->apply();
    }
    pqOutputPort* port = active.activePort();
    if (!canExplore(port))
    {
      qCritical("Explore Topology needs a grid or a mesh with a point or cell array.");
      return;
    }
    BEGIN_UNDO_SET("Explore Topology");
    vtkSMViewProxy* view = activeViewProxy();
    vtkSMSourceProxy* tree =
      vtkSMExploration::MakeTree(port->getSourceProxy(), port->getPortNumber(), view);
    const bool isShown = this->Current->Create(tree, view) != nullptr;
    END_UNDO_SET();
    if (!isShown)
    {
      this->Window->statusBar()->showMessage(
        "The tree has no arcs. Change its properties, and click Explore Topology again.");
    }
    this->refresh();
    pqApplicationCore::instance()->render();
  }

  QMainWindow* Window;
  const std::vector<int> Counts = branchCounts();
  vtkNew<vtkSMExploration> Current;
  QAction *Explore = nullptr, *Clear = nullptr;
  Slider Branches{}, Position{};
  QLabel* Pick = nullptr;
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
