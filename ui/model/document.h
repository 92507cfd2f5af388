#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include <QDateTime>
#include <QObject>
#include <QUndoStack>

#include "core/engine/policy_spec.h"
#include "core/scenario/scenario.h"
#include "ui/model/open_request.h"

namespace clockhand {

// Throws a UsageError if the window cannot show this many.
void requireFewPanes(std::size_t count);

// A note such as "FIFO misses 9 times" would mislead once the panes change, so this adds the `old`
// panes to its text.
void tieNoteToPanes(Scenario& edited, const std::vector<Pane>& old);

// How the document's trace came about.
struct Origin {
  std::optional<OpenRequest> request;  // Set if it was read; then so is `reading`.
  Reading reading;
  bool typed = false;       // In the References box.
  bool inScenario = false;  // It came with its caches, in a scenario file or an example.
  bool readAgain = false;   // In another way, which changes the document and opens no new one.
  QString link;             // From its # on, if it was opened by one.
  std::string panesNote;    // On the caches with which it opened, for as long as they stay.
};

// How a change enters the history.
enum class Undo {
  own,
  typed,      // Joins the last change if that has the same name, as the keys of one word do.
  following,  // Joins the last change, of which it is a consequence.
};

// The one value that every page shows and that Save writes whole, with the history of its changes.
// It runs nothing; pages derive their results from it.
//
// Invariants: the trace has a reference; there are 1 to mostPanes panes; the position is within
// the trace; the panes stand in the scenario's hierarchy, and number their frames as it does; the
// scenario names a page. Every change can be undone, but for the position, the page and the answers
// on Practice.
class Document : public QObject {
  Q_OBJECT

 public:
  // What stays the same from the opening of a trace or scenario through all its edits.
  struct Identity {
    QString savedPath;                // Of the scenario file; may be empty.
    QDateTime savedTime;              // When that file was written, as far as this window knows.
    std::uint64_t savedRevision = 0;  // The one that was opened or last saved.
    std::vector<PracticeRound> savedRounds;
    QString draft;  // The draft is typed text that is still being read, or that has a mistake.
  };

  // Starts on `scenario`, which must have a pane.
  explicit Document(const Scenario& scenario);

  const Scenario& scenario() const { return state_.scenario; }
  const Origin& origin() const { return state_.origin; }
  // With its preload or starting table.
  const TracePtr& trace() const { return state_.trace; }
  const std::vector<Pane>& panes() const { return scenario().panes; }
  Position position() const { return scenario().position; }
  // What the Frames box shows: the size of the first pane that has one, or unlimitedFrames.
  std::uint32_t sharedFrames() const { return sizeOf(panes()); }
  bool sharedFramesMayBeUnlimited() const;
  // For a policy that must have a size: the same, or the last size that any pane had.
  std::uint32_t fixedFrames() const { return fixedFrames_; }
  // For titles and captions: the scenario's title or the file's name; empty for typed references.
  QString name() const;
  // For the window's title: the name of its scenario file if it has one, or else name().
  QString fileName() const;

  // The `action` of each change is what the Edit menu says after "Undo": "change the frames".

  // Opens another document. A scenario with no panes keeps the present ones, less their start
  // options; only a scenario file ends numbering from 0. Throws an Error, and changes nothing, if
  // its panes are not valid.
  void replace(const QString& action, Scenario scenario, Origin origin = {}, Undo undo = Undo::own);
  // Calls `change` on a copy of the scenario, and adopts that. With another trace, the scenario
  // loses its file and gets `origin`.
  void edit(const QString& action, const std::function<void(Scenario&)>& change,
            Undo undo = Undo::own, Origin origin = {});
  void setPanes(std::vector<Pane> panes, const QString& action = "change the caches",
                Undo undo = Undo::own);
  // Does nothing if the pane is gone.
  void editPane(std::size_t index, const QString& action, const std::function<void(Pane&)>& change,
                Undo undo = Undo::own);
  // Typed references keep all else, but not the title and the note.
  void setTrace(TracePtr trace, Origin origin = {});
  // Goes back to the start. Panes grow to the table's rows, and with `setsFrames` shrink to them.
  // Null starts empty.
  void setStartTable(TracePtr table, bool setsFrames);
  // Panes that were given a size of their own keep it.
  void setSharedFrames(std::uint32_t frames, Undo undo = Undo::typed);
  void setFirstFrame(Frame number);
  void editHierarchy(const QString& action, const std::function<void(HierarchySettings&)>& change,
                     Undo undo = Undo::own);
  // Clamped to the trace's length.
  void setPosition(Position position);
  void setPage(WindowPage page);
  // Takes the place of the round on the same cache. Rounds end with their trace.
  void setRound(const PracticeRound& round);
  // The draft is kept until the trace changes.
  void setDraft(const QString& text);

  QUndoStack& history() { return history_; }
  // What is typed from now on is a new change.
  void endTyping() { ++typingRun_; }
  // Whether the signals that are being sent come from an undo or a redo.
  bool undoing() const { return undoing_; }

  const std::shared_ptr<Identity>& identity() const { return state_.identity; }
  std::uint64_t revision() const { return state_.revision; }
  bool unsaved() const;
  void markSaved(const QString& path);
  // For work that is in no file as it stands. It may come from the file `path` of that `time`.
  void markUnsaved(const QString& path = {}, const QDateTime& time = {});

 Q_SIGNALS:
  // All of the new state is in place before any of these is sent, in this order.
  void replaced();      // Another document is open.
  void traceChanged();  // The trace, or its preload or starting table.
  void panesChanged();
  void diskChanged();
  void chartChanged();
  void pageChanged();
  void positionChanged();
  void changed();  // In anything but the position or the page alone; also when it is saved.

  void draftChanged();
  // Any page may send this, to open the starting table and, unless it is empty, paste `text` there.
  void startTableWanted(const QString& text);
  void tlbTableWanted();
  void codeWanted();
  // To read the references again, as addresses in pages of this size; 0 leaves that to detection.
  void pageSizeWanted(std::uint64_t bytes);

 private:
  struct State {
    Scenario scenario;
    Origin origin;
    TracePtr trace;
    std::shared_ptr<Identity> identity;
    std::uint64_t revision = 0;
    std::string problem;  // Why the two starting tables do not go together.

    void startTrace();
    void placePanes();
  };
  class Change;

  void noteFixedFrames();
  void commit(const QString& action, State next, Undo undo);
  void exchange(State& stored, bool undoing);

  State state_;
  QUndoStack history_;
  std::uint64_t lastRevision_ = 0;
  std::uint32_t fixedFrames_ = 3;
  int typingRun_ = 0;
  bool undoing_ = false;
};

}  // namespace clockhand
