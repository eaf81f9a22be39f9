#include "Follower.h"

#include "Status.h"
#include "TableMarks.h"

#include <PickKeeper.h>
#include <ResultMarks.h>

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqView.h>

#include <QPointer>
#include <QTimer>

#include <utility>

namespace isotopo
{
namespace
{

class Follower : public QTimer
{
public:
  explicit Follower(QObject* owner)
    : QTimer(owner)
    , Model(pqApplicationCore::instance()->getServerManagerModel())
  {
    this->setSingleShot(true);
    connect(this, &QTimer::timeout, this, [this] { this->follow(); });
    connect(
      this->Model, &pqServerManagerModel::dataUpdated, this, [this](pqPipelineSource* source) {
        this->Updated << source;
        this->start(0);
      });
    const auto watch = [this](pqView* view) {
      connect(view, &pqView::representationVisibilityChanged, this, [this] { this->start(0); });
      connect(view, &pqView::updateDataEvent, this, [this] { this->start(0); });
    };
    connect(this->Model, &pqServerManagerModel::viewAdded, this, watch);
    for (pqView* view : this->Model->findItems<pqView*>())
    {
      watch(view);
    }
    connect(this->Model, &pqServerManagerModel::finishedRemovingServer, this, [this] {
      this->Keeper = {};
      this->Marks = {};
    });
  }

private:
  void follow()
  {
    for (pqPipelineSource* source : std::exchange(this->Updated, {}))
    {
      if (const std::string change = source ? this->Keeper.follow(source->getProxy()) : "";
          !change.empty())
      {
        tell(change);
        pqApplicationCore::instance()->render();
      }
    }
    for (pqView* view : this->Model->findItems<pqView*>())
    {
      markTable(view);
      if (this->Marks.refresh(view->getViewProxy()))
      {
        view->render();
      }
    }
  }

  pqServerManagerModel* Model;
  QList<QPointer<pqPipelineSource>> Updated;
  PickKeeper Keeper;
  ResultMarks Marks;
};

}

void followPipeline(QObject* owner)
{
  new Follower(owner);
}

}
