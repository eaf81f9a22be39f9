#include "ViewClicks.h"

#include <vtkSMExploration.h>
#include <vtkSMResultPicker.h>

#include <pqApplicationCore.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkChart.h>
#include <vtkContextMouseEvent.h>
#include <vtkNew.h>
#include <vtkPVRenderView.h>
#include <vtkPVXYChartView.h>
#include <vtkSMViewProxy.h>

#include <QApplication>
#include <QHeaderView>
#include <QMainWindow>
#include <QMouseEvent>
#include <QPointer>
#include <QStatusBar>
#include <QTableView>
#include <QTimer>

#include <algorithm>

namespace isotopo
{
namespace
{

pqView* viewOf(QWidget* widget)
{
  for (pqView* view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>())
  {
    if (view->widget() && (view->widget() == widget || view->widget()->isAncestorOf(widget)))
    {
      return view;
    }
  }
  return nullptr;
}

/// Whether one of ParaView's own tools for selecting or zooming has the mouse.
bool hasTool(pqView* view)
{
  vtkObjectBase* own = view->getProxy()->GetClientSideObject();
  if (auto* space = vtkPVRenderView::SafeDownCast(own))
  {
    return space->GetInteractionMode() != vtkPVRenderView::INTERACTION_MODE_3D &&
      space->GetInteractionMode() != vtkPVRenderView::INTERACTION_MODE_2D;
  }
  auto* chart = vtkPVXYChartView::SafeDownCast(own);
  return chart && chart->GetChart() &&
    chart->GetChart()->GetActionToButton(vtkChart::PAN) != vtkContextMouseEvent::LEFT_BUTTON;
}

/// The view's table, if the widget is its cells or the numbers of its rows.
QTableView* tableWithRows(pqView* view, QWidget* widget)
{
  auto* table = view->widget()->findChild<QTableView*>();
  return table && (widget == table->viewport() || widget == table->verticalHeader()->viewport())
    ? table
    : nullptr;
}

/// The current row comes last, if it is selected.
std::vector<int> selectedRows(QTableView* table)
{
  std::vector<int> rows;
  for (const QModelIndex& index : table->selectionModel()->selectedRows())
  {
    rows.push_back(index.row());
  }
  std::stable_partition(
    rows.begin(), rows.end(), [&](int row) { return row != table->currentIndex().row(); });
  return rows;
}

std::string pickAt(vtkSMViewProxy* view, const QPointF& pixel, bool adds)
{
  vtkNew<vtkSMExploration> exploration;
  const int branch =
    exploration->Find(view) ? exploration->GetBranchAt(view, pixel.x(), pixel.y()) : -1;
  if (branch < 0)
  {
    return vtkSMResultPicker::ShowOverviewAt(view, pixel.x(), pixel.y());
  }
  adds ? exploration->TogglePick(branch) : exploration->SetPick({ branch });
  return "Branch " + std::to_string(branch);
}

/// Sees the events of all widgets, and lets each pass.
class ClickWatcher : public QObject
{
public:
  explicit ClickWatcher(QMainWindow* window)
    : QObject(window)
    , Window(window)
  {
  }

  bool eventFilter(QObject* target, QEvent* event) override
  {
    const QEvent::Type type = event->type();
    if (type == QEvent::KeyPress)
    {
      this->pressKey(qobject_cast<QTableView*>(target), *static_cast<QKeyEvent*>(event));
    }
    else if ((type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick ||
               type == QEvent::MouseButtonRelease) &&
      target->isWidgetType() && static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton)
    {
      const auto handle =
        type == QEvent::MouseButtonRelease ? &ClickWatcher::release : &ClickWatcher::press;
      (this->*handle)(static_cast<QWidget*>(target), *static_cast<QMouseEvent*>(event));
    }
    return false;
  }

private:
  // An event that a widget ignores comes again for each of its parents.
  void press(QWidget* widget, const QMouseEvent& event)
  {
    if (pqView* view = viewOf(widget))
    {
      this->Pressed = hasTool(view) ? nullptr : view;
      this->Start = widget->mapTo(view->widget(), event.pos());
      // By the time of the release, ParaView may be reloading the table, which then has no
      // selection.
      if (QTableView* table = tableWithRows(view, widget))
      {
        this->showRows(view, table);
      }
    }
  }

  void release(QWidget* widget, const QMouseEvent& event)
  {
    pqView* view = std::exchange(this->Pressed, nullptr);
    if (!view || view != viewOf(widget))
    {
      return;
    }
    QWidget* frame = view->widget();
    const QPoint end = widget->mapTo(frame, event.pos());
    const bool isDrag =
      (end - this->Start).manhattanLength() >= QApplication::startDragDistance() / 2;
    if (QTableView* table = tableWithRows(view, widget);
        table && isDrag && !selectedRows(table).empty())
    {
      this->showRows(view, table);
    }
    else if (!table && !isDrag)
    {
      const QPointF pixel =
        QPointF(end.x() + 0.5, frame->height() - end.y() - 0.5) * frame->devicePixelRatioF();
      const bool adds = event.modifiers().testFlag(Qt::ShiftModifier);
      this->later(view, [=] { return pickAt(view->getViewProxy(), pixel, adds); });
    }
  }

  void pressKey(QTableView* table, const QKeyEvent& event)
  {
    pqView* view = table ? viewOf(table) : nullptr;
    if (view && (event.key() == Qt::Key_Up || event.key() == Qt::Key_Down))
    {
      this->showRows(view, table);
    }
  }

  void showRows(pqView* view, QTableView* table)
  {
    this->later(
      view, [=] { return vtkSMResultPicker::ShowRows(view->getViewProxy(), selectedRows(table)); });
  }

  /// Runs `pick` as one step for Undo, once the view itself has seen the event.
  void later(pqView* view, const std::function<std::string()>& pick)
  {
    QTimer::singleShot(0, view, [this, pick] {
      BEGIN_UNDO_SET("Pick");
      const std::string shown = pick();
      END_UNDO_SET();
      if (!shown.empty())
      {
        constexpr int Milliseconds = 10000;
        this->Window->statusBar()->showMessage(QString::fromStdString(shown), Milliseconds);
        pqApplicationCore::instance()->render();
      }
    });
  }

  QMainWindow* Window;
  QPointer<pqView> Pressed;
  QPoint Start;
};

}

void watchViewClicks(QMainWindow* window)
{
  qApp->installEventFilter(new ClickWatcher(window));
}

}
