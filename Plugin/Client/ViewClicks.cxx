#include "ViewClicks.h"

#include "Status.h"

#include <vtkSMExploration.h>
#include <vtkSMResultPicker.h>

#include <pqApplicationCore.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkChart.h>
#include <vtkContextMouseEvent.h>
#include <vtkNew.h>
#include <vtkPVRenderView.h>
#include <vtkPVXYChartView.h>
#include <vtkSMViewProxy.h>

#include <QApplication>
#include <QMainWindow>
#include <QMouseEvent>
#include <QPointer>
#include <QToolTip>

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

/// The branch at a pixel of a view, and its exploration; or -1.
int branchAt(vtkSMExploration* exploration, vtkSMViewProxy* view, const QPointF& pixel)
{
  return exploration->Find(view) ? exploration->GetBranchAt(view, pixel.x(), pixel.y()) : -1;
}

std::string pickAt(vtkSMViewProxy* view, const QPointF& pixel, bool adds)
{
  vtkNew<vtkSMExploration> exploration;
  const int branch = branchAt(exploration, view, pixel);
  if (branch < 0)
  {
    return vtkSMResultPicker::ShowAt(view, pixel.x(), pixel.y(), adds);
  }
  adds ? exploration->TogglePick(branch) : exploration->SetPick({ branch });
  return exploration->Describe(branch);
}

std::string describeAt(vtkSMViewProxy* view, const QPointF& pixel)
{
  vtkNew<vtkSMExploration> exploration;
  const int branch = branchAt(exploration, view, pixel);
  return branch < 0 ? vtkSMResultPicker::DescribeAt(view, pixel.x(), pixel.y())
                    : exploration->Describe(branch);
}

/// From the view's lower left.
QPointF pixelOf(pqView* view, QWidget* widget, const QPoint& place)
{
  QWidget* frame = view->widget();
  const QPoint own = widget->mapTo(frame, place);
  return QPointF(own.x() + 0.5, frame->height() - own.y() - 0.5) * frame->devicePixelRatioF();
}

/// Sees the events of all widgets, and lets each click pass.
class ClickWatcher : public QObject
{
public:
  using QObject::QObject;

  bool eventFilter(QObject* target, QEvent* event) override
  {
    const QEvent::Type type = event->type();
    if (type == QEvent::ToolTip && target->isWidgetType())
    {
      return hover(static_cast<QWidget*>(target), *static_cast<QHelpEvent*>(event));
    }
    if ((type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick ||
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
  static bool hover(QWidget* widget, const QHelpEvent& event)
  {
    pqView* view = viewOf(widget);
    const std::string text =
      view ? describeAt(view->getViewProxy(), pixelOf(view, widget, event.pos())) : "";
    if (!text.empty())
    {
      QToolTip::showText(event.globalPos(), QString::fromStdString(text), widget,
        QRect(event.pos() - QPoint(6, 6), QSize(13, 13)));
    }
    return !text.empty();
  }

  // An event that a widget ignores comes again for each of its parents.
  void press(QWidget* widget, const QMouseEvent& event)
  {
    if (pqView* view = viewOf(widget))
    {
      this->Pressed = hasTool(view) ? nullptr : view;
      this->Start = pixelOf(view, widget, event.pos());
    }
  }

  void release(QWidget* widget, const QMouseEvent& event)
  {
    pqView* view = std::exchange(this->Pressed, nullptr);
    if (!view || view != viewOf(widget))
    {
      return;
    }
    const QPointF pixel = pixelOf(view, widget, event.pos());
    if (2 * (pixel - this->Start).manhattanLength() <
      QApplication::startDragDistance() * widget->devicePixelRatioF())
    {
      const bool adds = (event.modifiers() & (Qt::ShiftModifier | Qt::ControlModifier)) != 0;
      pickSoon(view, [=] { return pickAt(view->getViewProxy(), pixel, adds); });
    }
  }

  QPointer<pqView> Pressed;
  QPointF Start;
};

}

void watchViewClicks(QMainWindow* window)
{
  qApp->installEventFilter(new ClickWatcher(window));
}

}
