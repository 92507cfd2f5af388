#pragma once

#include <QObject>

class QMenu;
class QMimeData;
class QPushButton;
class QWidget;

namespace clockhand {

class Loader;
class Recovery;
class Document;

// The ways in which input reaches the window and scenarios leave it: dialogs, recent files,
// examples, drops and pastes.
class FileActions : public QObject {
  Q_OBJECT

 public:
  FileActions(Document& document, Loader& loader, Recovery& recovery, QWidget& window);

  void askAndOpen();
  void askAndSave();
  void paste();

  void offerRecentFiles(QMenu& menu);
  void offerEarlierWork(QMenu& menu);
  void offerExamples(QMenu& menu);
  // Offers the work that was open last time, until the document changes. Null if there is none.
  QPushButton* newContinueButton();

 Q_SIGNALS:
  void saved(const QString& message);
  void failed(const QString& message);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void noteOpened(bool isScenario);
  void openFile(const QString& path);
  void openData(const QMimeData& data);

  Document& document_;
  Loader& loader_;
  Recovery& recovery_;
  QWidget& window_;
};

}  // namespace clockhand
