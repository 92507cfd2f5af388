#pragma once

#include <QWidget>

#include "core/check/explanation.h"
#include "ui/model/background_job.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QVBoxLayout;

namespace clockhand {

class Document;
class Playback;

// "My answer differs": takes the student's figure for the document's trace and first pane, and
// says which convention or slip gives it.
class DiffersPanel : public QWidget {
 public:
  explicit DiffersPanel(Playback& playback);

 private:
  void showProblemSetting();
  void ask();
  void clearResult();
  void showResult(const Explanation& explanation);
  void showTypo(const QString& problem);
  void compareWith(const PolicySpec& spec);

  const Playback& playback_;
  Document& document_;
  BackgroundJob job_;
  QLabel* intro_;
  QComboBox* quantity_;
  QLineEdit* figure_;
  QLabel* typo_;
  QVBoxLayout* layout_;
  QWidget* result_ = nullptr;
};

}  // namespace clockhand
