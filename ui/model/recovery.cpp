#include "ui/model/recovery.h"

#include <algorithm>
#include <new>

#include <QDir>
#include <QFile>
#include <QStandardPaths>
#include <QUuid>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/system/files.h"
#include "core/system/platform.h"
#include "ui/render/qt_text.h"
#include "ui/system/host.h"

namespace clockhand {
namespace {

constexpr int delayMilliseconds = 1000;
// Of traces whose steps are listed: the longest that is written again for a mere move, and the
// longest that is written at all, since quitting waits for it.
constexpr Position longestRewritten = 100'000;
constexpr Position longestCopied = 20'000'000;

// These stand in a file beside the copy, with a null between them, so that a menu need not read
// whole traces.
enum Detail { nameDetail, savedPathDetail, savedTimeDetail, draftDetail };

QString detailsPath(const QString& path) {
  return path + ".name";
}

void removeFiles(const QString& path) {
  QFile::remove(path);
  QFile::remove(detailsPath(path));
  host::keep({path, detailsPath(path)});
}

QStringList detailsOf(const QString& path) {
  QFile file(detailsPath(path));
  if (!file.open(QIODevice::ReadOnly)) return {};
  const QByteArray bytes = file.readAll();
  return QString::fromUtf8(bytes.constData(), bytes.size()).split(QChar::Null);
}

// It is not in the home folder, which computers may share: one of them cannot tell whether a
// window on another still lives.
QString lockPath(const QString& prefix) {
  return QDir::temp().filePath("clockhand-" + QSysInfo::machineHostName() + "-" + prefix + ".lock");
}

bool isOpenHere(const QString& prefix) {
  QLockFile lock(lockPath(prefix));
  lock.setStaleLockTime(0);  // Only a lock whose process is gone is stale.
  return QFile::exists(lock.fileName()) && !lock.tryLock(0);
}

bool listsMoreThan(Position steps, const Scenario& scenario) {
  return scenario.trace->length() > steps && listsSteps(scenario);
}

std::string textOf(const Recovery::Copy& copy) {
  if (listsMoreThan(longestCopied, copy.continued)) {
    throw Error("Its trace is in no file, and has more than " + grouped(longestCopied) + " steps.");
  }
  return scenarioText(copy.continued, copy.path.toStdString());
}

// Whether opening a file or an example again is all that it takes to get the document as it opened.
bool opensAgain(const Document& document) {
  const bool hasFile = document.scenario().file || !document.identity()->savedPath.isEmpty();
  return hasFile ? onDesktop : document.origin().inScenario;
}

// Work that has no name goes by its first references.
QString nameOf(const Document& document) {
  constexpr std::size_t longest = 80;
  if (!document.fileName().isEmpty()) return document.fileName();
  const Scenario& scenario = document.scenario();
  return qs(scenario.typed ? scenario.typed->text.substr(0, longest)
                           : traceOutline(*scenario.trace))
      .simplified();
}

// Keeps the document's name as the title, in case the trace's file is gone when it is reopened.
Scenario toContinue(const Document& document) {
  Scenario scenario = document.scenario();
  if (!scenario.file) return scenario;
  scenario.title = document.name().toStdString();
  return scenario;
}

}  // namespace

Recovery::Recovery(Document& document, QObject* parent)
    : QObject(parent),
      document_(document),
      folder_(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
              "/clockhand/recovery/"),
      prefix_(QUuid::createUuid().toString(QUuid::Id128)),
      lock_(lockPath(prefix_)),
      job_(this) {
  delay_.setSingleShot(true);
  delay_.setInterval(delayMilliseconds);
  connect(&delay_, &QTimer::timeout, this, &Recovery::writeInBackground);
  connect(&job_, &BackgroundJob::failed, &delay_, qOverload<>(&QTimer::start));
  connect(&document, &Document::changed, this, &Recovery::notice);
  connect(&document, &Document::draftChanged, this, &Recovery::notice);
  for (const auto moved : {&Document::positionChanged, &Document::pageChanged}) {
    connect(&document, moved, this, [this] {
      if (copies_.contains(document_.identity()) &&
          !listsMoreThan(longestRewritten, document_.scenario())) {
        notice();
      }
    });
  }
}

QString Recovery::openCopy() const {
  const auto open = copies_.find(document_.identity());
  return open == copies_.end() ? QString() : open->second.path;
}

std::vector<Recovery::Work> Recovery::earlierWork() const {
  std::vector<Work> found;
  for (const QFileInfo& file :
       QDir(folder_).entryInfoList({"*.clockhand"}, QDir::Files, QDir::Time)) {
    const QString prefix = file.fileName().section('-', 0, 0);
    if (prefix == prefix_ ? file.filePath() == openCopy() : isOpenHere(prefix)) continue;
    found.push_back({file.filePath(), detailsOf(file.filePath()).value(nameDetail, "Untitled"),
                     file.lastModified()});
  }
  return found;
}

void Recovery::remove(const QString& path) {
  std::erase_if(copies_, [&](const auto& each) { return each.second.path == path; });
  removeFiles(path);
}

bool Recovery::holds(const QString& path) const {
  return QFileInfo(path).dir() == QDir(folder_);
}

void Recovery::takeOver(const QString& path) {
  const QStringList details = detailsOf(path);
  // A copy in format version 2 has this for a title that it lacked.
  if (document_.scenario().title == "Untitled") {
    document_.edit({}, [](Scenario& scenario) { scenario.title.clear(); }, Undo::following);
  }
  document_.markUnsaved(
      details.value(savedPathDetail),
      QDateTime::fromMSecsSinceEpoch(details.value(savedTimeDetail).toLongLong()));
  document_.setDraft(details.value(draftDetail));
  writeNow();
  if (copies_.at(document_.identity()).written) remove(path);
}

std::vector<Recovery::Copy> Recovery::writeNow() {
  job_.drop();
  std::vector<Copy> failed;
  for (auto& each : copies_) {
    Copy& copy = each.second;
    copy.waiting = false;
    // A window on another computer may have taken it over.
    if (!copy.written || !QFile::exists(copy.path)) store(copy, [&] { return textOf(copy); });
    if (!copy.written) failed.push_back(copy);
  }
  return failed;
}

void Recovery::notice() {
  const auto& identity = document_.identity();
  const bool lasting = document_.unsaved();
  // An exercise or a generated trace is work, but only while it is open.
  const bool wanted = lasting || !opensAgain(document_);
  std::erase_if(copies_, [&](const auto& each) {
    const bool needless = !(each.first == identity ? wanted : each.second.lasting);
    if (needless) removeFiles(each.second.path);
    return needless;
  });
  if (!wanted) return;

  Copy& copy = copies_[identity];
  if (copy.path.isEmpty())
    copy.path = QString("%1%2-%3.clockhand").arg(folder_, prefix_, QString::number(++files_));
  copy.name = nameOf(document_);
  copy.time = QDateTime::currentDateTime();
  copy.scenario = document_.scenario();
  copy.continued = toContinue(document_);
  copy.details = {QString(copy.name).remove(QChar::Null), identity->savedPath,
                  QString::number(identity->savedTime.toMSecsSinceEpoch()), identity->draft};
  copy.identity = identity;
  copy.lasting = lasting;
  copy.waiting = true;
  copy.written = false;
  if (!delay_.isActive()) delay_.start();
}

void Recovery::writeInBackground() {
  const auto found =
      std::ranges::find_if(copies_, [](const auto& each) { return each.second.waiting; });
  if (found == copies_.end() || job_.running()) return;
  found->second.waiting = false;
  job_.start(
      "Keeping a copy", [copy = found->second](Progress&) { return textOf(copy); },
      [this, identity = found->first](std::string text) {
        if (copies_.contains(identity))
          store(copies_.at(identity), [&] { return std::move(text); });
        delay_.start();
      });
}

void Recovery::store(Copy& copy, const std::function<std::string()>& text) {
  copy.written = false;
  QDir().mkpath(folder_);  // If this fails, the write says why.
  if (!lock_.isLocked()) lock_.tryLock(0);
  try {
    writeFile(copy.path.toStdString(), text());
    writeFile(detailsPath(copy.path).toStdString(), copy.details.join(QChar::Null).toStdString());
    // So the newest copy is that of the last change, whichever is written first.
    if (QFile file(copy.path); file.open(QIODevice::Append))
      file.setFileTime(copy.time, QFile::FileModificationTime);
    QStringList traces;
    for (const std::filesystem::path& trace : filesOf(copy.continued)) traces << qs(trace.string());
    host::keep({copy.path, detailsPath(copy.path)}, traces);
    copy.written = !copy.waiting;
  } catch (const Error& problem) {
    copy.problem = problem.what();
  } catch (const std::bad_alloc&) {
    copy.problem = "There is too little memory.";
  }
}

}  // namespace clockhand
