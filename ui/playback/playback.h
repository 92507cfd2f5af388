#pragma once

#include <QList>
#include <QObject>

#include "ui/model/document.h"
#include "ui/model/job_runner.h"
#include "ui/playback/stepper.h"

class QAction;
class QWidget;

namespace clockhand {

class Finder;
struct Pane;

// Owns the window's one Stepper, its tape bar, its transport (the play and step buttons) and their
// keys. It runs the document's panes, and keeps the stepper's position and the document's equal
// unless there is a quiz. When a run fails or is cancelled, the stepper stays on the last good one.
class Playback : public QObject {
  Q_OBJECT

 public:
  // The bars belong to `window` until a StepperFrame takes them.
  Playback(Document& document, QWidget& window);

  Document& document() { return document_; }
  Stepper& stepper() { return stepper_; }
  JobRunner& runner() { return runner_; }
  Finder& finder() { return *finder_; }
  QWidget& tapeBar() { return *tapeBar_; }
  QWidget& transport() { return *transport_; }
  // For the Go menu, which is what makes their shortcuts work.
  const QList<QAction*>& actions() const { return actions_; }

  // Of the document's panes, the one that the stepper explains.
  std::size_t activePane() const;
  const Pane& pane() const;
  void activateNextPane();
  // Brings the stepper back to the document's position.
  void endQuiz();
  // A sentence on what the stepper shows while it is behind the document.
  QString stillShown() const;

 Q_SIGNALS:
  // Enter was pressed in a field of the bars.
  void editingDone();

 private:
  void addTapeBar(QWidget& window);
  void run();
  bool onPresentTrace() const;

  Document& document_;
  Stepper stepper_;
  JobRunner runner_;
  Finder* finder_ = nullptr;
  QWidget* tapeBar_ = nullptr;
  QWidget* transport_ = nullptr;
  QList<QAction*> actions_;
  bool opening_ = false;  // If so, the next run activates the pane that was last practised.
};

}  // namespace clockhand
