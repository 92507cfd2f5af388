#include "ui/model/recovery.h"

#include <algorithm>

#include <QDir>
#include <QFile>
#include <QStandardPaths>
#include <QUuid>

#include "core/base/error.h"
#include "core/system/files.h"

namespace clockhand {
namespace {

constexpr int delayMilliseconds = 1000;
constexpr std::size_t mostKept = 10;
// Of traces that have no file, and so are written out: the longest that is written again for a
// mere move, and the longest that is written at all.
constexpr Position longestRewritten = 100'000;
constexpr Position longestCopied = 20'000'000;

// The name stands in a file of its own, so that a menu need not read whole traces.
QString namePath(const QString& path) {
  return path + ".name";
}

void removeCopy(const QString& path) {
  QFile::remove(path);
  QFile::remove(namePath(path));
}

}  // namespace

Recovery::Recovery(const Document& document, QObject* parent)
    : QObject(parent),
      document_(document),
      folder_(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
              "/clockhand/recovery/"),
      prefix_(QUuid::createUuid().toString(QUuid::Id128)),
      lock_(folder_ + prefix_ + ".lock"),
      job_(this) {
  const std::vector<Work> earlier = earlierWork();
  for (std::size_t index = mostKept; index < earlier.size(); ++index)
    removeCopy(earlier[index].path);
  delay_.setSingleShot(true);
  delay_.setInterval(delayMilliseconds);
  connect(&delay_, &QTimer::timeout, this, &Recovery::writeInBackground);
  connect(&document, &Document::changed, this, &Recovery::notice);
  connect(&document, &Document::positionChanged, this, [this] {
    const Scenario& scenario = document_.scenario();
    const bool cheap = scenario.file || scenario.trace->length() <= longestRewritten;
    if (cheap && copies_.contains(document_.identity())) notice();
  });
}

std::vector<Recovery::Work> Recovery::earlierWork() const {
  std::vector<Work> found;
  for (const QFileInfo& file :
       QDir(folder_).entryInfoList({"*.clockhand"}, QDir::Files, QDir::Time)) {
    QLockFile owner(folder_ + file.fileName().section('-', 0, 0) + ".lock");
    owner.setStaleLockTime(0);  // Only a lock whose process is gone is stale.
    QFile name(namePath(file.filePath()));
    if (!owner.tryLock(0) || !name.open(QIODevice::ReadOnly)) continue;
    found.push_back({file.filePath(), QString::fromUtf8(name.readAll()), file.lastModified()});
  }
  return found;
}

bool Recovery::holds(const QString& path) const {
  return path.startsWith(folder_);
}

void Recovery::takeOver(const QString& path) {
  notice();
  if (writeNow()) removeCopy(path);
}

bool Recovery::writeNow() {
  job_.drop();
  bool whole = true;
  for (auto& [identity, copy] : copies_) {
    if (copy.waiting)
      whole = store(copy, scenarioText(*copy.waiting, copy.path.toStdString())) && whole;
  }
  return whole;
}

void Recovery::notice() {
  std::erase_if(copies_, [&](const auto& each) {
    const bool needless = each.first != document_.identity() && !each.second.unsaved;
    if (needless) removeCopy(each.second.path);
    return needless;
  });
  const Scenario& scenario = document_.scenario();
  if (!scenario.file && scenario.trace->length() > longestCopied) return;
  Copy& copy = copies_[document_.identity()];
  if (copy.path.isEmpty())
    copy.path = QString("%1%2-%3.clockhand").arg(folder_, prefix_, QString::number(++files_));
  copy.name = document_.name().isEmpty() ? "Untitled" : document_.name();
  copy.unsaved = document_.unsaved();
  copy.waiting = scenario;
  copy.waiting->title = copy.name.toStdString();
  // A scenario has no reading, so what was in doubt would look settled.
  if (const auto& doubts = document_.origin().reading.doubts;
      scenario.note.empty() && !doubts.empty()) {
    copy.waiting->note = "Was this read rightly? " + doubts.front().reason +
                         " To read it in another way, open the trace again.";
  }
  ++copy.number;
  if (!delay_.isActive()) delay_.start();
}

void Recovery::writeInBackground() {
  const auto found = std::ranges::find_if(
      copies_, [](const auto& each) { return each.second.waiting.has_value(); });
  if (found == copies_.end() || job_.running()) return;
  const Copy copy = found->second;
  job_.start(
      "Keeping a copy",
      [copy](Progress&) { return scenarioText(*copy.waiting, copy.path.toStdString()); },
      [this, identity = found->first, number = copy.number](const std::string& text) {
        const auto kept = copies_.find(identity);
        const bool current = kept != copies_.end() && kept->second.number == number;
        if (!current || store(kept->second, text)) delay_.start();
      });
}

bool Recovery::store(Copy& copy, const std::string& text) {
  if (!QDir().mkpath(folder_) || (!lock_.isLocked() && !lock_.tryLock(0))) return false;
  try {
    writeFile(namePath(copy.path).toStdString(), copy.name.toStdString());
    writeFile(copy.path.toStdString(), text);
  } catch (const Error&) {
    return false;
  }
  copy.waiting.reset();
  return true;
}

}  // namespace clockhand
