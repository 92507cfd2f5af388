#pragma once

#include <QDialog>
#include <QTimer>

class QLabel;
class QPlainTextEdit;

namespace clockhand {

class Document;
class Loader;

// A small editor for the document's program. The caches follow each change; a mistake is marked on
// its line, and the last good program stays in force. It opens by itself on a program that has a
// mistake.
class CodeDialog : public QDialog {
 public:
  CodeDialog(Document& document, Loader& loader, QWidget* window);

  void present();

 private:
  void setCode(const QString& code);
  void run();
  void showDocument();
  void showMistake(const QString& code, int line, const QString& message);
  void mark(int line, const QString& message);  // Line 0 is none.

  Document& document_;
  Loader& loader_;
  QPlainTextEdit* editor_;
  QLabel* problem_;
  QTimer pause_;
  QString sent_;  // The text that was last given to the loader.
};

}  // namespace clockhand
