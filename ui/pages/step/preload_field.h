#pragma once

#include <QLineEdit>
#include <QWidget>

#include "ui/model/background_job.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

class Document;

// The pages that fill the cache before the first reference.
class PreloadField : public QWidget {
 public:
  explicit PreloadField(Document& document);

 private:
  void showPreload();
  void read(const QString& text);
  void showProblem(const QString& problem) { markProblem(*field_, problem, problem_); }

  Document& document_;
  BackgroundJob job_;
  QLineEdit* field_;
  QLabel* problem_;
  bool editing_ = false;
};

}  // namespace clockhand
