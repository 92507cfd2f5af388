#pragma once

#include <optional>

#include <QTableView>

#include "core/report/table.h"

namespace clockhand {

class NumbersModel;

// A Table on a card, with wrapped headings and one row that may stand out.
class NumbersView : public QTableView {
 public:
  NumbersView();

  void setTable(Table table);
  // Scrolls there when it is another row than before.
  void setMarkedRow(std::optional<int> row);

 protected:
  bool event(QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void scrollContentsBy(int dx, int dy) override;

 private:
  void fitColumns();
  void revealMarkedRow(ScrollHint hint);

  NumbersModel* model_;
};

}  // namespace clockhand
