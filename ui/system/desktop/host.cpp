#include "ui/system/host.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QFileOpenEvent>

#include "ui/base/events.h"

namespace clockhand::host {

int run(std::unique_ptr<QApplication> application, std::unique_ptr<QWidget> window) {
  window->show();
  const int status = QApplication::exec();
  window.reset();
  application.reset();
  return status;
}

bool prefersDark() {
  static const bool atStart = QApplication::palette().window().color().lightness() < 128;
  return atStart;
}

void toggleFullScreen(QWidget& window) {
  window.setWindowState(window.windowState() ^ Qt::WindowFullScreen);
}

void runWithoutThread(QObject& receiver, const PausingWork& work) {
  QMetaObject::invokeMethod(&receiver, [work] { work({}); }, Qt::QueuedConnection);
}

// macOS names a file that was opened from the desktop in an event, not in an argument.
void onOpenRequest(QObject& receiver, const PathsHandler& open) {
  filterEvents(*qApp, QEvent::FileOpen, receiver, [open](QObject&, QEvent& event) {
    open({static_cast<QFileOpenEvent&>(event).file()});
    return true;
  });
}

void onLeaving(QObject&, const std::function<bool()>&) {}

void askForFiles(QWidget& parent, const FileQuestion& question, const PathsHandler& then) {
  auto* dialog = new QFileDialog(&parent, question.title, question.path, question.filters);
  dialog->setFileMode(question.several ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
  openDialog(dialog, [dialog, then] { then(dialog->selectedFiles()); });
}

void prepareToSave(QFileDialog&) {}

QString deliver(const QString& path) {
  return "Saved " + QDir::toNativeSeparators(path);
}

void readClipboard(QObject&, const std::function<void(const QMimeData&)>& then) {
  if (const QMimeData* data = QApplication::clipboard()->mimeData()) then(*data);
}

void keep(const QStringList&, const QStringList&) {}

void fetch(QObject&, const QString&, const std::function<void()>& then) {
  then();
}

void setReloadTarget(const QString&) {}

QString site() {
  return CLOCKHAND_HOMEPAGE;
}

}  // namespace clockhand::host
