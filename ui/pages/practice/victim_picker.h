#pragma once

#include <vector>

#include <QWidget>

#include "core/trace/reference.h"

class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;

namespace clockhand {

class Session;

// Asks for the victim: by a button for each page, or a list where those are many, or by its name.
class VictimPicker : public QWidget {
 public:
  explicit VictimPicker(Session& session);

  // Offers the pages that are cached now.
  void offer();

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void pickTyped();
  void showProblem(const QString& problem);

  Session& session_;
  QGridLayout* grid_;
  QComboBox* list_;
  QLineEdit* typed_;
  QLabel* problem_;
  std::vector<QWidget*> buttons_;
};

}  // namespace clockhand
