#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace clockhand {

class Loader;
class Document;

// The line under the top bar: how the input was read, what to watch, or what went wrong.
class NoticeBar : public QWidget {
 public:
  NoticeBar(Document& document, Loader& loader);

  void inform(const QString& text);
  void complain(const QString& text);
  // For a page on which the scenario's note would give answers away.
  void setNoteHidden(bool hidden);

 private:
  void describeDocument();
  void showText();

  const Document& document_;
  QLabel* text_;
  QPushButton* clearStart_;
  QString said_;
  bool noteHidden_ = false;
};

}  // namespace clockhand
