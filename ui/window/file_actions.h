#pragma once

#include <QObject>

class QMenu;
class QMimeData;
class QWidget;

namespace clockhand {

class Loader;
class Workspace;

// The ways in which input reaches the window and scenarios leave it: dialogs, recent files,
// examples, drops and pastes.
class FileActions : public QObject {
  Q_OBJECT

 public:
  FileActions(Workspace& workspace, Loader& loader, QWidget& window);

  void askAndOpen();
  void askAndSave();
  void paste();

  void offerRecentFiles(QMenu& menu);
  void offerExamples(QMenu& menu);

 Q_SIGNALS:
  void saved(const QString& message);
  void failed(const QString& message);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void openFile(const QString& path);
  void openData(const QMimeData& data);

  Workspace& workspace_;
  Loader& loader_;
  QWidget& window_;
};

}  // namespace clockhand
