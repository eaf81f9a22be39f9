// ParaView's own selection in a table is a list of row numbers, which it drops or keeps on a reload
// whatever the rows then hold. So on these tables it is left out.
#include "TableMarks.h"

#include "Status.h"

#include <ResultSheet.h>
#include <vtkSMResultPicker.h>

#include <pqView.h>

#include <QHeaderView>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QTableView>
#include <QTimer>

#include <algorithm>
#include <numeric>

namespace isotopo
{
namespace
{

using Mark = ResultSheet::Mark;

/// It lies over a table's cells.
class TableMarks : public QWidget
{
public:
  TableMarks(pqView* view, QTableView* table)
    : QWidget(table)
    , View(view)
    , Table(table)
  {
    this->setObjectName("Marks");
    this->setAttribute(Qt::WA_TransparentForMouseEvents);
    for (QWidget* part :
      { static_cast<QWidget*>(table), table->viewport(), table->verticalHeader()->viewport() })
    {
      part->installEventFilter(this);
    }
    connect(
      table->model(), &QAbstractItemModel::modelReset, this, [this] { this->refresh(); },
      Qt::QueuedConnection);
    this->show();
  }

  void refresh()
  {
    this->Sheet = ResultSheet::of(this->View->getViewProxy());
    this->setGeometry(this->Table->viewport()->geometry());
    if (this->Sheet)
    {
      this->orderColumns();
      this->findCurrent();
    }
    this->update();
  }

private:
  int rowCount() const { return this->Table->model()->rowCount(); }

  void orderColumns()
  {
    QHeaderView* header = this->Table->horizontalHeader();
    int place = 0;
    for (const QString& name :
      QStringList{ this->Sheet->result().kind().id, "Event", "OtherTrackId", "LowScalar",
        "HighScalar", "Step", "PeakValue", "Persistence", "Volume", "Centroid" })
    {
      for (int column = 0; column < header->count(); ++column)
      {
        if (this->Table->model()->headerData(column, Qt::Horizontal).toString() == name)
        {
          header->moveSection(header->visualIndex(column), place++);
        }
      }
    }
  }

  /// The row from which the keys go on. It is brought into view when the pick is another.
  void findCurrent()
  {
    // A longer search would fetch block after block.
    constexpr int MostSearched = 20000;
    const auto isOnShow = [this](int row) { return this->Sheet->markOf(row) == Mark::OnShow; };
    if (this->Current >= 0 && this->Current < this->rowCount() && isOnShow(this->Current))
    {
      return;
    }
    const int count =
      this->Sheet->result().pick().empty() ? 0 : std::min(this->rowCount(), MostSearched);
    int row = 0;
    while (row < count && !isOnShow(row))
    {
      ++row;
    }
    this->setCurrent(row < count ? row : -1);
  }

  void setCurrent(int row)
  {
    this->Current = row;
    this->setProperty("current", row);
    const int first = this->Table->columnAt(0);
    if (row >= 0 && first >= 0)
    {
      this->Table->scrollTo(this->Table->model()->index(row, first));
    }
  }

  void paintEvent(QPaintEvent* /*event*/) override
  {
    if (!this->Sheet || !Result::shownIn(this->View->getViewProxy()))
    {
      return;
    }
    QPainter painter(this);
    const int idColumn = this->Table->horizontalHeader()->logicalIndex(0);
    const int right =
      this->Table->columnViewportPosition(idColumn) + this->Table->columnWidth(idColumn);
    for (int row = this->Table->rowAt(0); row >= 0 && row < this->rowCount() &&
         this->Table->rowViewportPosition(row) < this->height();
         ++row)
    {
      const QRect line(
        0, this->Table->rowViewportPosition(row), this->width(), this->Table->rowHeight(row));
      if (!this->Sheet->isLoaded(row))
      {
        continue;
      }
      const Mark mark = this->Sheet->markOf(row);
      QColor tint = this->palette().color(QPalette::Active, QPalette::Highlight);
      tint.setAlpha(mark == Mark::OnShow ? 130 : mark == Mark::Related ? 40 : 0);
      painter.fillRect(line, tint);
      if (const auto color = this->Sheet->colorOf(row))
      {
        painter.fillRect(right - 20, line.top() + 3, 15, line.height() - 7,
          QColor::fromRgbF((*color)[0], (*color)[1], (*color)[2]));
      }
    }
  }

  bool eventFilter(QObject* target, QEvent* event) override
  {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize)
    {
      QTimer::singleShot(
        0, this, [this] { this->setGeometry(this->Table->viewport()->geometry()); });
    }
    if (!this->Sheet)
    {
      return false;
    }
    if (type == QEvent::KeyPress)
    {
      return this->pressKey(*static_cast<QKeyEvent*>(event));
    }
    const bool isPress = type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick;
    if (target == this->Table ||
      !(isPress || type == QEvent::MouseButtonRelease || type == QEvent::MouseMove))
    {
      return false;
    }
    const auto* mouse = static_cast<QMouseEvent*>(event);
    if (isPress && mouse->button() == Qt::LeftButton)
    {
      const bool isBlank =
        target == this->Table->viewport() && this->Table->columnAt(mouse->pos().x()) < 0;
      this->Table->setFocus();
      this->pick(isBlank ? -1 : this->Table->rowAt(mouse->pos().y()), mouse->modifiers());
    }
    return ((mouse->buttons() | mouse->button()) & Qt::LeftButton) != 0;
  }

  bool pressKey(const QKeyEvent& event)
  {
    const int move = event.key() == Qt::Key_Down ? 1 : event.key() == Qt::Key_Up ? -1 : 0;
    if (move != 0 && this->rowCount() > 0)
    {
      this->pick(std::clamp(this->Current + move, 0, this->rowCount() - 1), Qt::NoModifier);
    }
    return move != 0;
  }

  /// A row of -1 clears the pick.
  void pick(int row, Qt::KeyboardModifiers keys)
  {
    const int from = keys.testFlag(Qt::ShiftModifier) && this->Current >= 0 ? this->Current : row;
    std::vector<int> rows(row < 0 ? 0 : std::abs(row - from) + 1);
    std::iota(rows.begin(), rows.end(), std::min(from, row));
    std::reverse(rows.begin(), row < from ? rows.end() : rows.begin());
    pickSoon(this, [=] {
      std::string shown = vtkSMResultPicker::ShowRows(
        this->View->getViewProxy(), rows, keys.testFlag(Qt::ControlModifier));
      this->setCurrent(row);
      return shown;
    });
  }

  pqView* View;
  QTableView* Table;
  std::optional<ResultSheet> Sheet;
  int Current = -1;
};

}

void markTable(pqView* view)
{
  auto* table = view->widget() ? view->widget()->findChild<QTableView*>() : nullptr;
  auto* marks = dynamic_cast<TableMarks*>(table ? table->findChild<QWidget*>("Marks") : nullptr);
  if (table && (marks || ResultSheet::of(view->getViewProxy())))
  {
    (marks ? marks : new TableMarks(view, table))->refresh();
  }
}

}
