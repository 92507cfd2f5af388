#pragma once

#include <map>
#include <string>

#include <QWidget>

class QListWidget;
class QListWidgetItem;
class QLabel;
class QLineEdit;
class QPushButton;
class QScrollArea;

namespace clockhand {

class Banner;
class QuizRunner;
class VictimPicker;

// The question and the ways to answer it; then the verdict; at the end, the score and the
// mistakes.
class QuestionPanel : public QWidget {
 public:
  // `keys` takes the focus whenever no field needs it.
  QuestionPanel(QuizRunner& quiz, QWidget& keys);

  // Gives the focus to whatever the next move needs.
  void takeFocus();
  // The height at which nothing of it scrolls.
  int wantedHeight(int width) const;

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void revisit(const QListWidgetItem* mistake);
  void showPhase();
  QWidget* newFields();
  void showFields();
  void showScore();
  void showAnswer();
  void enlargeQuestion();

  QuizRunner& quiz_;
  QWidget& keys_;
  QLabel* question_;
  QLabel* hint_;
  std::map<std::string, QLineEdit*> edits_;  // By the keys of Round::askedFields().
  QWidget* fields_;
  QPushButton* hit_;
  QPushButton* miss_;
  QWidget* outcomes_;
  VictimPicker* victims_;
  QListWidget* mistakes_;
  Banner* verdict_;
  QLabel* remark_;
  QWidget* narration_;
  QScrollArea* scroller_;
  QPushButton* replay_;
  QPushButton* again_;
  QPushButton* next_;
};

}  // namespace clockhand
