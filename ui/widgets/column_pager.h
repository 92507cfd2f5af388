#pragma once

#include <functional>

#include <QWidget>

class QPushButton;

namespace clockhand {

// Two buttons that lead to the columns for which a table has no room. It hides while there are
// none.
class ColumnPager : public QWidget {
 public:
  // `turn` gets -1 for the columns before those on show, and 1 for those after them.
  // A `caption` stands before the buttons.
  explicit ColumnPager(const std::function<void(int)>& turn, QWidget* caption = nullptr);

  void offer(bool back, bool forward);

 private:
  QPushButton* back_;
  QPushButton* forward_;
};

}  // namespace clockhand
