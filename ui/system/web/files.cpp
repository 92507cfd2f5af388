// Files, the clipboard and the address, in a browser.

#include <QDir>
#include <QFileDialog>
#include <QLayout>
#include <QLineEdit>
#include <QMimeData>
#include <QRegularExpressionValidator>

#include "ui/system/host.h"
#include "ui/system/web/page.h"

namespace clockhand::host {
namespace {

constexpr const char* downloads = "/downloads";

Value pathsSlot(QObject& receiver, const PathsHandler& handler) {
  return slotOf(receiver, [handler](const Value& array) {
    QStringList paths;
    for (const Value& path : emscripten::vecFromJSArray<Value>(array)) paths << textOf(path);
    handler(paths);
  });
}

}  // namespace

void onOpenRequest(QObject& receiver, const PathsHandler& open) {
  page().call<void>("onOpenRequest", pathsSlot(receiver, open));
}

void onLeaving(QObject&, const std::function<bool()>& keepWork) {
  page().call<void>("onLeaving",
                    functionOf([keepWork](const Value&) { return Value(keepWork()); }));
}

void askForFiles(QWidget& parent, const FileQuestion&, const PathsHandler& then) {
  page().call<void>("askForFiles", pathsSlot(parent, then));
}

// Only a name is asked for. The folder is always empty, so the dialog has no question of its own.
void prepareToSave(QFileDialog& dialog) {
  dialog.setOption(QFileDialog::DontUseNativeDialog);
  auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
  const QString suggested = name->text();
  QDir().mkpath(downloads);
  dialog.setDirectory(downloads);
  name->setValidator(
      new QRegularExpressionValidator(QRegularExpression(R"([^./~$"][^/"]{0,59})"), name));
  name->setText(suggested);
  name->setCompleter(nullptr);
  for (QWidget* part : dialog.findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
    const QString id = part->objectName();
    if (id == "splitter" || id.startsWith("lookIn") || id.endsWith("Button")) part->hide();
  }
  dialog.setLabelText(QFileDialog::Accept, "Download");
  dialog.setSizeGripEnabled(false);
  dialog.resize(dialog.width(), 0);
}

QString deliver(const QString& path) {
  page().call<void>("download", valueOf(path));
  return "Downloaded " + QFileInfo(path).fileName();
}

void readClipboard(QObject& receiver, const std::function<void(const QMimeData&)>& then) {
  page().call<void>("readClipboard", slotOf(receiver, [then](const Value& text) {
                      QMimeData data;
                      data.setText(textOf(text));
                      then(data);
                    }));
}

void keep(const QStringList& files, const QStringList& traces) {
  page().call<void>("keep", valueOf(files), valueOf(traces));
}

void fetch(QObject& receiver, const QString& path, const std::function<void()>& then) {
  page().call<void>("fetch", valueOf(path), slotOf(receiver, [then](const Value&) { then(); }));
}

void setReloadTarget(const QString& target) {
  page().call<void>("setReloadTarget", valueOf(target));
}

QString site() {
  return textOf(page().call<Value>("site"));
}

}  // namespace clockhand::host
