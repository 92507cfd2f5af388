#pragma once

#include <cstdint>
#include <optional>

#include "ui/widgets/layouts.h"

class QLabel;
class QPushButton;

namespace clockhand {

class FrameTableView;
class Stepper;

// The stage above the frame table. Where the table would take the stage's room, it folds to one
// row, which keeps the button that opens it and the page's own buttons. A far zoom hides that row
// too.
class StageAndTable : public Splitter {
 public:
  StageAndTable(Stepper& stepper, QWidget* stage, QWidget* buttons);

  // For the Go menu.
  QAction* foldAction() const { return foldAction_; }

 protected:
  bool event(QEvent* event) override;

 private:
  void readTimeline();
  void shareRoom();
  std::uint32_t leastRows() const;
  // What is left when every stage shows its cache whole; 0 if the table should not grow.
  int roomBesideStages() const;
  int heightOfTable(std::uint32_t rows, int unit) const;  // For type of `unit` pixels.

  Stepper& stepper_;
  FrameTableView* table_;
  QPushButton* fold_;
  QLabel* policy_;
  QLabel* legend_;
  QBoxLayout* side_;
  QAction* foldAction_;
  std::optional<bool> openedByUser_;
};

}  // namespace clockhand
