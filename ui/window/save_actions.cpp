#include "ui/window/save_actions.h"

#include <QDir>

#include "core/base/text.h"
#include "core/system/platform.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"
#include "ui/window/recent_files.h"

namespace clockhand {

SaveActions::SaveActions(Document& document, Recovery& recovery, QWidget& window)
    : QObject(&window), document_(document), recovery_(recovery), window_(window) {
  connect(&document, &Document::changed, this, &SaveActions::protectDocument);
  host::onLeaving(*this, [&recovery] { return recovery.writeNow().empty(); });
}

bool SaveActions::mayQuit() {
  if (std::exchange(quitting_, false)) return true;
  std::vector<Recovery::Copy> unkept = recovery_.writeNow();
  if (unkept.empty()) return true;
  askAndQuit(std::move(unkept));
  return false;
}

void SaveActions::askAndQuit(std::vector<Recovery::Copy> unkept) {
  if (unkept.empty()) {
    quitting_ = true;
    window_.close();
    return;
  }
  const Recovery::Copy work = unkept.front();
  unkept.erase(unkept.begin());
  ask(window_, "Save before quitting?",
      QString("Clockhand cannot keep a copy of “%1”. %2\n\n"
              "If you do not save this work, it is lost.")
          .arg(work.name, work.problem),
      QMessageBox::Save | QMessageBox::Discard, QMessageBox::Save,
      [=, this](QMessageBox::StandardButton answer) {
        if (answer == QMessageBox::Discard) askAndQuit(unkept);
        if (answer == QMessageBox::Save) saveWork(work, false, [=, this] { askAndQuit(unkept); });
      });
}

Recovery::Copy SaveActions::openWork() const {
  return {.scenario = document_.scenario(), .identity = document_.identity()};
}

void SaveActions::saveWork(const Recovery::Copy& work, bool asksForName,
                           const std::function<void()>& then) {
  const auto saveAt = [=, this](const QString& path) {
    // The open document may have changed while the question was open.
    if (write(work.identity == document_.identity() ? openWork() : work, path)) then();
  };
  const QString last = work.identity->savedPath;
  const QFileInfo file(last);
  if (asksForName || !hasScenarioEnding(last) || !file.isWritable()) {
    const std::optional<TraceFile>& trace = work.scenario.file;
    const QString name =
        (trace ? qs(trace->path.stem().string()) : "scenario") + qs(scenarioEnding);
    const QString suggested = last.isEmpty() ? QDir(lastFolder()).filePath(name) : last;
    return askForSavePath(window_, {"Save the scenario", suggested, scenarioFilter},
                          qs(scenarioEnding), saveAt);
  }
  if (file.lastModified() == work.identity->savedTime) return saveAt(last);
  ask(window_, "Replace the file?",
      QString("Another window or program has changed “%1” since you opened or saved it. "
              "Replace those changes with yours? Choose No to save under another name.")
          .arg(file.fileName()),
      QMessageBox::Yes | QMessageBox::No, QMessageBox::No,
      [=, this](QMessageBox::StandardButton answer) {
        if (answer == QMessageBox::Yes) saveAt(last);
        if (answer == QMessageBox::No) saveWork(work, true, then);
      });
}

bool SaveActions::write(const Recovery::Copy& work, const QString& path) {
  const Scenario& scenario = work.scenario;
  inputs_ = protectInputs(filesOf(scenario));  // Its own file is the one input that it may replace.
  const QString problem = problemOf([&] {
    writeFile(path.toStdString(), scenarioText(scenario, onDesktop ? path.toStdString() : ""));
  });
  protectDocument();
  if (!problem.isEmpty()) {
    Q_EMIT failed("Not saved. " + problem);
    return false;
  }
  rememberFile(path);
  if (work.identity == document_.identity()) document_.markSaved(path);
  std::vector<std::string> needed;
  if (scenario.file && !listsSteps(scenario))
    needed.push_back(scenario.file->path.filename().string());
  for (const std::filesystem::path& trace : scenario.chart.traces)
    needed.push_back(trace.filename().string());
  const QString message = host::deliver(path);
  if (!work.identity->draft.isEmpty()) {
    Q_EMIT failed(message +
                  ", but with the last references that could be read. Correct the text in " +
                  "References, and save again.");
  } else if (!needed.empty()) {
    Q_EMIT saved(message + ". It needs " + qs(listed(needed)) + ", so keep the files together.");
  } else {
    Q_EMIT saved(message);
  }
  return true;
}

void SaveActions::protectDocument() {
  std::vector<std::filesystem::path> files = filesOf(document_.scenario());
  files.emplace_back(document_.identity()->savedPath.toStdString());
  inputs_ = protectInputs(std::move(files));
}

}  // namespace clockhand
