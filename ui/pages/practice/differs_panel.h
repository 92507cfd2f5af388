#pragma once

#include <QLineEdit>
#include <QWidget>

#include "core/check/explanation.h"
#include "ui/model/background_job.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

class Document;
class Playback;

// "My answer differs": takes the student's answer for the document's trace and first pane, and
// says which convention or slip gives it.
class DiffersPanel : public QWidget {
 public:
  explicit DiffersPanel(Playback& playback);

 private:
  void showProblemSetting();
  void ask();
  void clearResult();
  void showResult(const Explanation& explanation);
  void showTypo(const QString& problem) { markProblem(*answer_, problem, typo_); }
  void compareWith(const PolicySpec& spec);

  const Playback& playback_;
  Document& document_;
  BackgroundJob job_;
  QLabel* intro_;
  QComboBox* quantity_;
  QLineEdit* answer_;
  QLabel* typo_;
  QBoxLayout* layout_ = nullptr;
  QWidget* result_ = nullptr;
};

}  // namespace clockhand
