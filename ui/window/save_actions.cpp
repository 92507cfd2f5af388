#include "ui/window/save_actions.h"

#include <QFileDialog>

#include "ui/model/recovery.h"
#include "ui/widgets/widgets.h"
#include "ui/window/recent_files.h"

namespace clockhand {
namespace {

bool hasScenarioEnding(const QString& path) {
  return path.endsWith(qs(scenarioEnding), Qt::CaseInsensitive);
}

}  // namespace

SaveActions::SaveActions(Document& document, Recovery& recovery, QWidget& window)
    : QObject(&window), document_(document), recovery_(recovery), window_(window) {
  connect(&document, &Document::changed, this, &SaveActions::protectDocument);
}

bool SaveActions::mayQuit() {
  for (const Recovery::Copy& copy : recovery_.writeNow()) {
    const QMessageBox::StandardButton answer =
        ask(window_, "Save before quitting?",
            QString("Clockhand cannot keep a copy of “%1”. %2\n\n"
                    "If you do not save this work, it is lost.")
                .arg(copy.name, copy.problem),
            QMessageBox::Save | QMessageBox::Discard, QMessageBox::Save);
    if (answer == QMessageBox::Discard) continue;
    if (answer != QMessageBox::Save || !write(copy.scenario, *copy.identity, false)) return false;
  }
  return true;
}

bool SaveActions::write(const Scenario& scenario, const Document::Identity& identity,
                        bool asksForName) {
  const QString path =
      asksForName ? askForPath(scenario, identity.savedPath) : ownPath(scenario, identity);
  if (path.isEmpty()) return false;
  inputs_ = protectInputs(filesOf(scenario));  // Its own file is the one input that it may replace.
  const QString problem =
      problemOf([&] { writeFile(path.toStdString(), scenarioText(scenario, path.toStdString())); });
  protectDocument();
  if (!problem.isEmpty()) {
    Q_EMIT failed("Not saved. " + problem);
    return false;
  }
  rememberFile(path);
  if (&identity == document_.identity().get()) document_.markSaved(path);
  const QString message = "Saved " + QDir::toNativeSeparators(path);
  if (identity.draft.isEmpty()) {
    Q_EMIT saved(message);
  } else {
    Q_EMIT failed(message +
                  ", but with the last references that could be read. Correct the text in " +
                  "References, and save again.");
  }
  return true;
}

QString SaveActions::ownPath(const Scenario& scenario, const Document::Identity& identity) {
  const QFileInfo file(identity.savedPath);
  if (!hasScenarioEnding(identity.savedPath) || !file.isWritable())
    return askForPath(scenario, identity.savedPath);
  if (file.lastModified() == identity.savedTime) return identity.savedPath;
  const QMessageBox::StandardButton answer =
      ask(window_, "Replace the file?",
          QString("Another window or program has changed “%1” since you opened or saved it. "
                  "Replace those changes with yours? Choose No to save under another name.")
              .arg(file.fileName()),
          QMessageBox::Yes | QMessageBox::No, QMessageBox::No);
  if (answer == QMessageBox::No) return askForPath(scenario, identity.savedPath);
  return answer == QMessageBox::Yes ? identity.savedPath : QString();
}

QString SaveActions::askForPath(const Scenario& scenario, const QString& last) {
  const QString stem = scenario.file ? qs(scenario.file->path.stem().string()) : "scenario";
  QString path = last.isEmpty() ? QDir(lastFolder()).filePath(stem + qs(scenarioEnding)) : last;
  while (true) {
    // The dialog would ask about replacing the name as typed, which may still lack its ending.
    path = QFileDialog::getSaveFileName(&window_, "Save the scenario", path, scenarioFilter,
                                        nullptr, QFileDialog::DontConfirmOverwrite);
    if (path.isEmpty()) return path;
    if (!hasScenarioEnding(path)) path += qs(scenarioEnding);
    if (!QFile::exists(path)) return path;
    const QString question =
        QString("There is a file “%1” already. Replace it?").arg(QFileInfo(path).fileName());
    if (ask(window_, "Replace the file?", question, QMessageBox::Yes) == QMessageBox::Yes)
      return path;
  }
}

void SaveActions::protectDocument() {
  std::vector<std::filesystem::path> files = filesOf(document_.scenario());
  files.emplace_back(document_.identity()->savedPath.toStdString());
  inputs_ = protectInputs(std::move(files));
}

}  // namespace clockhand
