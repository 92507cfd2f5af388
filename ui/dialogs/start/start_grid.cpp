#include "ui/dialogs/start/start_grid.h"

#include <algorithm>

#include <fmt/format.h>

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QRegularExpression>

#include "core/base/error.h"
#include "ui/base/events.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr int gridColumns = static_cast<int>(startColumns.size());
// A larger cache shows only this many of its empty frames.
constexpr std::uint32_t mostEmptyRows = 64;

// Only tabs and commas can leave a cell empty.
QStringList cellsOfLine(const QString& line) {
  static const QRegularExpression separator("[\\t,;]");
  return line.contains(separator) ? line.split(separator) : line.split(' ', Qt::SkipEmptyParts);
}

}  // namespace

StartGrid::StartGrid() : QTableWidget(0, gridColumns) {
  for (int index = 0; const StartColumn& column : startColumns) {
    auto* heading = new QTableWidgetItem(qs(column.heading));
    heading->setToolTip(qs(column.meaning));
    setHorizontalHeaderItem(index++, heading);
  }
  horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  auto* centred = new QTableWidgetItem;
  centred->setTextAlignment(Qt::AlignCenter);
  setItemPrototype(centred);
  connect(this, &QTableWidget::itemChanged, this, &StartGrid::takeEdit);
}

StartTable StartGrid::table() const {
  StartTable rows(rowCount());
  for (int row = 0; row < rowCount(); ++row) {
    for (int index = 0; const StartColumn& column : startColumns) {
      try {
        rows[row].setCell(column.column, textAt(row, index++).toStdString());
      } catch (const Error& problem) {
        throw Error(fmt::format("Row {}, column {}: {}", row + firstFrame_, column.heading,
                                problem.what()));
      }
    }
  }
  for (int row = rowCount(); row-- > 0;) {
    if (!rows[row].page.empty() &&
        isNoFrame(textAt(row, static_cast<int>(StartRow::Column::frame)).toStdString()))
      rows.erase(rows.begin() + row);
  }
  while (!rows.empty() && rows.back().page.empty() && rows.back().frame.empty()) rows.pop_back();
  return rows;
}

void StartGrid::setTable(const StartTable& table) {
  const QSignalBlocker quiet(this);
  clearContents();
  for (int row = 0; row < static_cast<int>(table.size()); ++row) {
    if (table[row] == StartRow()) continue;
    for (int index = 0; const StartColumn& column : startColumns) {
      setTextAt(row, index++, qs(table[row].cell(column.column)));
    }
  }
  fitRows();
}

void StartGrid::setFrames(std::uint32_t frames, Frame firstFrame) {
  frames_ = frames;
  firstFrame_ = firstFrame;
  fitRows();
}

bool StartGrid::pasteCells(const QString& text) {
  static const QRegularExpression lineEnd("[\\r\\n]+");
  const QStringList lines = text.split(lineEnd, Qt::SkipEmptyParts);
  const int top = std::max(currentRow(), 0);
  const int left = std::max(currentColumn(), 0);
  const auto tooWide = [&](const QString& line) {
    return left + cellsOfLine(line).size() > gridColumns;
  };
  if (lines.isEmpty() || lines.size() > static_cast<qsizetype>(mostStartRows) ||
      std::ranges::any_of(lines, tooWide)) {
    return false;
  }
  try {
    for (int index = left; const QString& cell : cellsOfLine(lines.front())) {
      StartRow().setCell(startColumns[index++].column, cell.toStdString());
    }
  } catch (const Error&) {
    return false;
  }
  {
    const QSignalBlocker quiet(this);
    for (int row = top; const QString& line : lines) {
      for (int column = left; const QString& cell : cellsOfLine(line)) {
        setTextAt(row, column++, cell.trimmed());
      }
      ++row;
    }
  }
  fitRows();
  Q_EMIT edited();
  return true;
}

void StartGrid::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  if (event->matches(QKeySequence::Paste)) {
    Q_EMIT pasteWanted(QApplication::clipboard()->text());
  } else if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
    {
      const QSignalBlocker quiet(this);
      for (QTableWidgetItem* cell : selectedItems()) cell->setText({});
    }
    fitRows();
    Q_EMIT edited();
  } else if (isEnter(*event)) {
    // Queued, since an open cell is taken first, and that may add the row below.
    QMetaObject::invokeMethod(
        this, [this] { setCurrentCell(std::min(currentRow() + 1, rowCount() - 1), 0); },
        Qt::QueuedConnection);
  } else {
    QTableWidget::keyPressEvent(event);
  }
}

QString StartGrid::textAt(int row, int column) const {
  return item(row, column) ? item(row, column)->text() : QString();
}

void StartGrid::setTextAt(int row, int column, const QString& text) {
  setRowCount(std::max(rowCount(), row + 1));
  if (!item(row, column)) setItem(row, column, itemPrototype()->clone());
  item(row, column)->setText(text);
}

void StartGrid::takeEdit(QTableWidgetItem* item) {
  const QString text = item->text();
  if (text.contains('\n') || text.contains('\t')) {
    // A whole table was pasted into the open cell, whose editor must close first.
    const QSignalBlocker quiet(this);
    item->setText({});
    QMetaObject::invokeMethod(
        this,
        [this, text, row = item->row(), column = item->column()] {
          setCurrentCell(row, column);
          Q_EMIT pasteWanted(text);
        },
        Qt::QueuedConnection);
    return;
  }
  fitRows();
  Q_EMIT edited();
}

void StartGrid::fitRows() {
  int filled = rowCount() * gridColumns;
  while (filled > 0 && textAt((filled - 1) / gridColumns, (filled - 1) % gridColumns).isEmpty()) {
    --filled;
  }
  const int rows = std::max((filled + gridColumns - 1) / gridColumns,
                            static_cast<int>(std::min(frames_, mostEmptyRows)));
  setRowCount(rows + 1);
  QStringList names;
  for (int row = 0; row <= rows; ++row) {
    const bool spare = row == rows && static_cast<std::uint32_t>(row) >= frames_;
    names.append(spare ? "one more" : QString("row %1").arg(row + firstFrame_));
  }
  const QSignalBlocker quiet(this);
  setVerticalHeaderLabels(names);
}

}  // namespace clockhand
