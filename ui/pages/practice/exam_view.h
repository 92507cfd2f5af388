#pragma once

#include <optional>
#include <vector>

#include "core/practice/exam.h"
#include "ui/widgets/layouts.h"

class QLabel;
class QPushButton;
class QTableWidget;

namespace clockhand {

class Banner;
class QuizRunner;

// Exam mode: the round's blank table, and once it is handed in, its marks. The document keeps what
// is typed.
class ExamView : public Card {
 public:
  explicit ExamView(QuizRunner& quiz);

 protected:
  void showEvent(QShowEvent* event) override;
  void changeEvent(QEvent* event) override;

 private:
  void follow();
  void showCells();
  void showMarks(const std::vector<Exam::Mark>& marks);
  void type(int row, int column, const QString& text);
  bool handleKey(const QKeyEvent& press);
  void handIn(bool handedIn);

  QuizRunner& quiz_;
  std::optional<Exam> exam_;
  QLabel* question_;
  QLabel* hint_;
  QTableWidget* grid_;
  Banner* score_;
  QLabel* slips_;
  QPushButton* handIn_;
  QPushButton* clear_;
  bool startsCell_ = true;  // The next letter replaces the cell's text.
};

}  // namespace clockhand
