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

// The ways in which input reaches the window: the dialog, recent files, earlier work,
// examples, links, drops and pastes.
class FileActions : public QObject {
  Q_OBJECT

 public:
  FileActions(Document& document, Loader& loader, Recovery& recovery, QWidget& window);

  void askAndOpen();
  void paste();

  void offerRecentFiles(QMenu& menu);
  void offerEarlierWork(QMenu& menu);
  void offerExamples(QMenu& menu);
  // Offers the newest earlier work, until the document changes. Null if there is none.
  QPushButton* newContinueButton();

 Q_SIGNALS:
  void failed(const QString& message);
  void earlierWorkDeleted();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void noteOpened(const QString& path);
  void openFile(const QString& path);
  void openFiles(QStringList paths);
  void openData(const QMimeData& data);

  Document& document_;
  Loader& loader_;
  Recovery& recovery_;
  QWidget& window_;
};

}  // namespace clockhand
