#pragma once

#include <QStringList>

// The files that were opened or saved last, kept between runs.
namespace clockhand {

inline constexpr const char* scenarioFilter = "Scenarios (*.clockhand)";

// The newest first.
QStringList recentFiles();
// `path` is absolute.
void rememberFile(const QString& path);
// Where a file dialog starts.
QString lastFolder();

bool hasScenarioEnding(const QString& path);

}  // namespace clockhand
