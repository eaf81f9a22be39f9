#include "Status.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqUndoStack.h>

#include <QMainWindow>
#include <QStatusBar>
#include <QTimer>

namespace isotopo
{

void tell(const std::string& line)
{
  constexpr int Milliseconds = 15000;
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  if (window && !line.empty())
  {
    window->statusBar()->showMessage(QString::fromStdString(line), Milliseconds);
    // For a test, since a status bar has no property for its message.
    window->statusBar()->setProperty("told", QString::fromStdString(line));
  }
}

void pickSoon(QObject* context, const std::function<std::string()>& pick)
{
  QTimer::singleShot(0, context, [pick] {
    BEGIN_UNDO_SET("Pick");
    const std::string shown = pick();
    END_UNDO_SET();
    if (!shown.empty())
    {
      tell(shown);
      pqApplicationCore::instance()->render();
    }
  });
}

}
