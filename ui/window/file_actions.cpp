#include "ui/window/file_actions.h"

#include <algorithm>

#include <QCollator>
#include <QDropEvent>
#include <QFileInfo>
#include <QLocale>
#include <QMenu>
#include <QMimeData>

#include "core/scenario/link.h"
#include "core/trace/formats.h"
#include "ui/dialogs/start/start_dialog.h"
#include "ui/model/document.h"
#include "ui/model/examples.h"
#include "ui/model/loader.h"
#include "ui/model/recovery.h"
#include "ui/render/theme.h"
#include "ui/system/host.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"
#include "ui/window/recent_files.h"

namespace clockhand {
namespace {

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
  connect(&loader, &Loader::fileOpened, this, &FileActions::noteOpened);
  host::onOpenRequest(*this, [this](const QStringList& paths) { openFiles(paths); });
}

void FileActions::askAndOpen() {
  host::askForFiles(window_, {"Open a trace or scenario", lastFolder(), openFilters(), true},
                    [this](const QStringList& paths) { openFiles(paths); });
}

void FileActions::paste() {
  host::readClipboard(*this, [this](const QMimeData& data) { openData(data); });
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
    constexpr int longestMenu = 15;
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    menu.clear();
    const std::vector<Recovery::Work> earlier = recovery_.earlierWork();
    if (earlier.empty()) return menu.addAction("Nothing is left from earlier")->setEnabled(false);
    for (QMenu* list = &menu; const Recovery::Work& work : earlier) {
      if (list->actions().size() == longestMenu) list = list->addMenu("&Older");
      const QString time = QLocale().toString(work.time, QLocale::ShortFormat);
      list->addAction(plainMenuText(work.name.left(60) + "  —  " + time), this,
                      [this, work] { openFile(work.path); });
    }
    menu.addSeparator();
    menu.addAction("&Delete all of it…", this, [this, earlier] {
      const QString question = "Delete all earlier work that was not saved? You cannot undo this.";
      confirm(window_, "Delete earlier work?", question, QMessageBox::Yes, [this, earlier] {
        for (const Recovery::Work& work : earlier) recovery_.remove(work.path);
        Q_EMIT earlierWorkDeleted();
      });
    });
  });
}

QPushButton* FileActions::newContinueButton() {
  const std::vector<Recovery::Work> earlier = recovery_.earlierWork();
  if (earlier.empty()) return nullptr;
  const QString name =
      window_.fontMetrics().elidedText(earlier[0].name, Qt::ElideRight, 14 * em(window_));
  QPushButton* button =
      newButton({plainMenuText("Continue “" + name + "”"), "Continue earlier work",
                 "Open the work that you did not save last time. File > Earlier work has more."},
                this, [this, path = earlier[0].path] { openFile(path); });
  connect(&document_, &Document::changed, button, &QWidget::hide);
  connect(this, &FileActions::earlierWorkDeleted, button, &QWidget::hide);
  return button;
}

void FileActions::offerExamples(QMenu& menu) {
  QMenu* list = &menu;
  std::string_view group;
  for (const Example& example : examples()) {
    if (std::exchange(group, example.group) != example.group) {
      if (list == &menu) menu.addSeparator();
      list = menu.addMenu(qs(group));
    }
    list->setToolTipsVisible(true);
    list->addAction(plainMenuText(qs(example.scenario.title)), this,
                    [this, &example] {
                      loader_.open({.source = Source::text(linkToExample(example.name))});
                      document_.setPage(WindowPage::step);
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

void FileActions::noteOpened(const QString& path) {
  if (recovery_.holds(path)) {
    recovery_.takeOver(path);
    if (const QString draft = document_.identity()->draft; !draft.isEmpty()) loader_.type(draft);
    return;
  }
  rememberFile(path);
  if (document_.origin().inScenario) document_.markSaved(path);
}

void FileActions::openFile(const QString& path) {
  host::fetch(*this, path,
              [this, path] { loader_.open({.source = linkOrFile(path.toStdString())}); });
}

// The files that come with a scenario are its traces.
void FileActions::openFiles(QStringList paths) {
  if (std::ranges::any_of(paths, hasScenarioEnding))
    paths.removeIf([](const QString& path) { return !hasScenarioEnding(path); });
  if (paths.size() == 1) return openFile(paths.front());
  if (paths.isEmpty() || hasScenarioEnding(paths.front()))
    return Q_EMIT failed("The window opens one scenario at a time.");
  // A file manager hands them over in any order.
  QCollator byName;
  byName.setNumericMode(true);
  std::ranges::sort(paths, byName);
  OpenRequest request{.source = linkOrFile(paths.takeFirst().toStdString())};
  for (const QString& path : paths) request.further.emplace_back(path.toStdString());
  loader_.open(std::move(request));
}

void FileActions::openData(const QMimeData& data) {
  QStringList paths;
  for (const QUrl& url : data.urls()) {
    const QString address = url.toString(QUrl::FullyEncoded);
    if (!url.isLocalFile() && !isLink(address.toStdString())) {
      Q_EMIT failed("That address is neither a file of this computer nor a link to a scenario.");
      return;
    }
    paths << (url.isLocalFile() ? url.toLocalFile() : address);
  }
  if (!paths.isEmpty()) {
    openFiles(paths);
  } else if (isStartTable(data.text())) {
    Q_EMIT document_.startTableWanted(data.text());
  } else {
    loader_.open({.source = Source::text(data.text().toStdString())});
  }
}

}  // namespace clockhand
