#include "Commands.h"
#include "ExploreToolBar.h"
#include "Follower.h"
#include "ViewClicks.h"
#include "pqIsoTopologyWidgets.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqInterfaceTracker.h>

#include <QApplication>
#include <QMainWindow>
#include <QTimer>

#include <utility>

extern "C" Q_DECL_EXPORT void isotopology_start_client()
{
  static bool isStarted = false;
  if (!qApp || std::exchange(isStarted, true))
  {
    return;
  }
  // At ParaView's start, plugins are loaded before the application and its window exist.
  QTimer::singleShot(0, qApp, [] {
    auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
    if (window && pqApplicationCore::instance())
    {
      // The tracker deletes it.
      pqApplicationCore::instance()->interfaceTracker()->addInterface(new pqIsoTopologyWidgets);
      isotopo::addExploreToolBar(window);
      isotopo::watchViewClicks(window);
      isotopo::followPipeline(window);
      isotopo::cutDecimatedMeshes(window);
    }
  });
}
