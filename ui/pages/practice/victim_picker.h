#pragma once

#include <vector>

#include <QLineEdit>
#include <QWidget>

#include "core/trace/reference.h"
#include "ui/widgets/widgets.h"

class QGridLayout;

namespace clockhand {

class QuizRunner;

// Asks for the victim: by a button for each page, or a list where those are many, or by its name.
class VictimPicker : public QWidget {
 public:
  explicit VictimPicker(QuizRunner& quiz);

  // Offers the pages that are cached now.
  void offer();

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void pickTyped();
  void showProblem(const QString& problem) { markProblem(*typed_, problem, problem_); }

  QuizRunner& quiz_;
  QGridLayout* grid_;
  QComboBox* list_;
  QLineEdit* typed_;
  QLabel* problem_;
  std::vector<QWidget*> buttons_;
};

}  // namespace clockhand
