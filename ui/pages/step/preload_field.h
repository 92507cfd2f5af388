#pragma once

#include <QWidget>

#include "ui/model/background_job.h"

class QLabel;
class QLineEdit;

namespace clockhand {

class Document;

// The pages that fill the cache before the first reference.
class PreloadField : public QWidget {
 public:
  explicit PreloadField(Document& document);

 private:
  void showPreload();
  void read(const QString& text);
  void showProblem(const QString& problem);

  Document& document_;
  BackgroundJob job_;
  QLineEdit* field_;
  QLabel* problem_;
  bool editing_ = false;
};

}  // namespace clockhand
