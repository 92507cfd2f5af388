#pragma once

#include <optional>
#include <vector>

#include <QWidget>

#include "core/report/tables/table.h"

class QLabel;
class QTableView;

namespace clockhand {

class ColumnPager;
class NumbersModel;

// A Table on a card, with wrapped headings and one row that may stand out. It shows the first
// column and as many others as fit whole, and two buttons lead to the rest.
class NumbersView : public QWidget {
 public:
  NumbersView();

  void setTable(Table table);
  // Scrolls there when it is another row than before.
  void setMarkedRow(std::optional<int> row);

 private:
  std::vector<int> leastWidths() const;
  void fitColumns();
  void spread(std::vector<int> widths, const std::vector<int>& columns);

  QTableView* table_;
  NumbersModel* model_;
  QLabel* columnsOnShow_;
  ColumnPager* pager_;
  int page_ = 0;
};

}  // namespace clockhand
