#pragma once

#include <QTableWidget>

#include "core/engine/event.h"
#include "core/trace/start_table.h"

namespace clockhand {

// The cells of a starting table as they were typed, right or wrong: a row for each frame, and one
// to spare.
class StartGrid : public QTableWidget {
  Q_OBJECT

 public:
  StartGrid();

  // Up to the last row that has a page. Throws an Error that names the first wrong cell.
  StartTable table() const;

  // These send no signal.
  void setTable(const StartTable& table);
  void setFrames(std::uint32_t frames, Frame firstFrame);

  // Puts lines of cells with no headings at the present cell. Returns false, and changes nothing,
  // if the first line does not suit the columns there.
  bool pasteCells(const QString& text);

 Q_SIGNALS:
  void edited();
  void pasteWanted(const QString& text);

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QString textAt(int row, int column) const;
  void setTextAt(int row, int column, const QString& text);
  void takeEdit(QTableWidgetItem* item);
  void fitRows();

  std::uint32_t frames_ = 0;
  Frame firstFrame_ = 1;
};

}  // namespace clockhand
