#pragma once

#include <optional>

#include <QList>
#include <QWidget>

#include "core/analysis/search.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace clockhand {

class Stepper;

// Goes to the next or previous miss, eviction, write-back, disagreement or use of a page.
class Finder : public QWidget {
 public:
  explicit Finder(Stepper& stepper);

  void choosePage(PageId page);
  const QList<QAction*>& menuActions() const { return menuActions_; }

 private:
  void addMenuActions();
  void find(Direction direction);
  // Throws an Error that says why there is nothing to look for.
  std::optional<Position> search(Direction direction);
  PageId chosenPage();

  Stepper& stepper_;
  QComboBox* kind_;
  QLineEdit* page_;
  QLabel* result_;
  QList<QAction*> menuActions_;
};

}  // namespace clockhand
