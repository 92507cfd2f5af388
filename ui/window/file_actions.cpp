#include "ui/window/file_actions.h"

#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QFileDialog>
#include <QLocale>
#include <QMenu>
#include <QMimeData>
#include <QSettings>

#include "core/base/error.h"
#include "core/system/files.h"
#include "core/trace/formats.h"
#include "ui/dialogs/start/start_dialog.h"
#include "ui/model/document.h"
#include "ui/model/examples.h"
#include "ui/model/loader.h"
#include "ui/model/recovery.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr const char* scenarioFilter = "Scenarios (*.clockhand)";

QStringList recentFiles() {
  return QSettings().value("files/recent").toStringList();
}

void remember(const QString& path) {
  constexpr int mostRecent = 8;
  const QString absolute = QFileInfo(path).absoluteFilePath();
  QStringList paths = recentFiles();
  paths.removeAll(absolute);
  paths.prepend(absolute);
  QSettings().setValue("files/recent", paths.mid(0, mostRecent));
}

QString lastFolder() {
  const QStringList paths = recentFiles();
  return paths.isEmpty() ? QDir::currentPath() : QFileInfo(paths.front()).path();
}

// Formats are told by content, so the first filter shows everything.
QString openFilters() {
  QStringList filters{"All files (*)", scenarioFilter};
  const auto patterns = [](std::span<const std::string_view> endings) {
    QStringList each;
    for (const std::string_view ending : endings) each.append("*" + qs(ending));
    return " (" + each.join(' ') + ")";
  };
  for (const FormatInfo& format : traceFormats()) {
    if (!format.endings.empty())
      filters.append("Files with " + qs(format.description) + patterns(format.endings));
  }
  filters.append("Compressed" + patterns(compressionEndings()));
  return filters.join(";;");
}

}  // namespace

FileActions::FileActions(Document& document, Loader& loader, Recovery& recovery, QWidget& window)
    : QObject(&window), document_(document), loader_(loader), recovery_(recovery), window_(window) {
  window.setAcceptDrops(true);
  window.installEventFilter(this);
  connect(&loader, &Loader::opened, this,
          [this](const Reading& reading) { noteOpened(reading.format == "scenario"); });
}

void FileActions::askAndOpen() {
  const QString path = QFileDialog::getOpenFileName(&window_, "Open a trace or scenario",
                                                    lastFolder(), openFilters());
  if (!path.isEmpty()) openFile(path);
}

void FileActions::askAndSave() {
  QFileDialog dialog(&window_, "Save the scenario", lastFolder(), scenarioFilter);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix("clockhand");
  const QString& last = document_.identity()->savedPath;
  dialog.selectFile(last.isEmpty() ? "scenario.clockhand" : last);
  if (dialog.exec() != QDialog::Accepted) return;
  const QString path = dialog.selectedFiles().front();
  try {
    writeFile(path.toStdString(), scenarioText(document_.scenario(), path.toStdString()));
    remember(path);
    document_.markSaved(path);
    Q_EMIT saved("Saved " + path);
  } catch (const Error& problem) {
    Q_EMIT failed(problem.what());
  }
}

void FileActions::paste() {
  if (const QMimeData* data = QApplication::clipboard()->mimeData()) openData(*data);
}

void FileActions::offerRecentFiles(QMenu& menu) {
  connect(&menu, &QMenu::aboutToShow, this, [this, &menu] {
    menu.clear();
    for (const QString& path : recentFiles()) {
      menu.addAction(plainMenuText(QFileInfo(path).fileName() + "  —  " + QFileInfo(path).path()),
                     this, [this, path] { openFile(path); });
    }
    if (menu.isEmpty()) menu.addAction("No files yet")->setEnabled(false);
  });
}

void FileActions::offerEarlierWork(QMenu& menu) {
  connect(&menu, &QMenu::aboutToShow, this, [this, &menu] {
    menu.clear();
    for (const Recovery::Work& work : recovery_.earlierWork()) {
      const QString time = QLocale().toString(work.time, QLocale::ShortFormat);
      menu.addAction(plainMenuText(work.name.left(60) + "  —  " + time), this,
                     [this, work] { openFile(work.path); });
    }
    if (menu.isEmpty()) menu.addAction("Nothing is left from earlier")->setEnabled(false);
  });
}

QPushButton* FileActions::newContinueButton() {
  const std::vector<Recovery::Work> earlier = recovery_.earlierWork();
  if (earlier.empty()) return nullptr;
  const QString name =
      window_.fontMetrics().elidedText(earlier[0].name, Qt::ElideRight, 14 * em(window_));
  QPushButton* button =
      newButton({plainMenuText("Continue “" + name + "”"), "Continue earlier work",
                 "Open what you had when Clockhand last closed. File > Earlier work has more."},
                this, [this, path = earlier[0].path] { openFile(path); });
  connect(&document_, &Document::changed, button, &QWidget::hide);
  return button;
}

void FileActions::offerExamples(QMenu& menu) {
  menu.setToolTipsVisible(true);
  char group = examples().front().group;
  for (const Example& example : examples()) {
    if (std::exchange(group, example.group) != example.group) menu.addSeparator();
    menu.addAction(plainMenuText(qs(example.scenario.title)), this,
                   [this, &example] {
                     loader_.open({.source = example.source});
                     Q_EMIT document_.stepPageWanted();
                   })
        ->setToolTip(plainToolTip(qs(example.scenario.note)));
  }
}

bool FileActions::eventFilter(QObject*, QEvent* event) {
  if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop) return false;
  auto& drop = static_cast<QDropEvent&>(*event);
  if (!drop.mimeData()->hasUrls() && !drop.mimeData()->hasText()) return false;
  drop.setDropAction(Qt::CopyAction);
  drop.accept();
  if (event->type() == QEvent::Drop) openData(*drop.mimeData());
  return true;
}

void FileActions::noteOpened(bool isScenario) {
  const std::optional<Source>& source = loader_.request().source;
  if (document_.undoing() || !source || source->kind != Source::Kind::file) return;
  const QString path = qs(source->value);
  if (recovery_.holds(path)) {
    document_.markUnsaved();
    recovery_.takeOver(path);
    return;
  }
  remember(path);
  if (isScenario) document_.markSaved(QFileInfo(path).absoluteFilePath());
}

void FileActions::openFile(const QString& path) {
  loader_.open({.source = Source::file(path.toStdString())});
}

void FileActions::openData(const QMimeData& data) {
  const QList<QUrl> urls = data.urls();
  if (urls.isEmpty() && isStartTable(data.text())) {
    Q_EMIT document_.startTableWanted(data.text());
  } else if (urls.isEmpty()) {
    loader_.open({.source = Source::text(data.text().toStdString())});
  } else if (urls.size() == 1 && urls.front().isLocalFile()) {
    openFile(urls.front().toLocalFile());
  } else {
    Q_EMIT failed("The window opens one file of this computer at a time.");
  }
}

}  // namespace clockhand
