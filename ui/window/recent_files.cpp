#include "ui/window/recent_files.h"

#include <QDir>
#include <QSettings>

#include "core/scenario/scenario.h"
#include "ui/render/qt_text.h"

namespace clockhand {

QStringList recentFiles() {
  return QSettings().value("files/recent").toStringList();
}

void rememberFile(const QString& path) {
  constexpr int mostRecent = 8;
  QStringList paths = recentFiles();
  paths.removeAll(path);
  paths.prepend(path);
  QSettings().setValue("files/recent", paths.mid(0, mostRecent));
}

QString lastFolder() {
  const QStringList paths = recentFiles();
  return paths.isEmpty() ? QDir::currentPath() : QFileInfo(paths.front()).path();
}

bool hasScenarioEnding(const QString& path) {
  return path.endsWith(qs(scenarioEnding), Qt::CaseInsensitive);
}

}  // namespace clockhand
