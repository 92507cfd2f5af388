#include "ui/model/document.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include <fmt/format.h>

#include <QFileInfo>
#include <QScopedValueRollback>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

void clearStartOptions(Scenario& scenario) {
  for (Pane& pane : scenario.panes) pane.spec.clearStart();
}

}  // namespace

void tieNoteToPanes(Scenario& edited, const std::vector<Pane>& old) {
  constexpr std::string_view lead = "This note is about ";
  const auto stays = [&](const Pane& pane) {
    return std::ranges::any_of(edited.panes, [&](const Pane& now) {
      return now.spec.text() == pane.spec.text() && now.frames == pane.frames;
    });
  };
  if (edited.note.empty() || edited.note.starts_with(lead) || std::ranges::all_of(old, stays))
    return;
  edited.note = fmt::format("{}{}: {}", lead, listed(transformed(old, paneText)), edited.note);
}

void requireFewPanes(std::size_t count) {
  if (count <= mostPanes) return;
  throw UsageError(fmt::format(
      "The window shows at most {} caches side by side, not {}. 'clockhand run' takes any number.",
      mostPanes, count));
}

void Document::State::startTrace() {
  problem.clear();
  try {
    trace = startedTrace(scenario.trace, scenario.preload, scenario.hierarchy);
  } catch (const Error& refusal) {
    problem = refusal.what();
    trace = withPreload(scenario.trace, scenario.preload);
  }
}

// Settings that do not go together stay in the scenario, and the panes then do not run.
void Document::State::placePanes() {
  HierarchyPtr hierarchy;
  try {
    if (!problem.empty()) throw Error(problem);
    hierarchy = hierarchyOf(scenario.hierarchy, *trace);
  } catch (const Error& refusal) {
    hierarchy = std::make_shared<Hierarchy>(Hierarchy{.problem = refusal.what()});
  }
  const auto place = [&](Pane& pane) {
    pane.spec = pane.spec.numberedFrom(scenario.firstFrame).within(hierarchy);
  };
  std::ranges::for_each(scenario.panes, place);
  for (PracticeRound& round : scenario.rounds) place(round.pane);
}

// Holds the state that is not in force, and swaps the two. So an undo returns to the position at
// which the change was made.
class Document::Change : public QUndoCommand {
 public:
  Change(Document& document, const QString& action, State other, Undo kind)
      : QUndoCommand(action),
        document_(document),
        other_(std::move(other)),
        undo_(kind),
        typingRun_(document.typingRun_) {}

  void undo() override { document_.exchange(other_, true); }
  void redo() override {
    // The first call comes from the push, when the change has been made already.
    if (std::exchange(pushed_, true)) document_.exchange(other_, true);
  }

  int id() const override { return 0; }
  bool mergeWith(const QUndoCommand* command) override {
    const auto& next = static_cast<const Change&>(*command);
    return next.undo_ == Undo::following ||
           (next.undo_ == Undo::typed && undo_ == Undo::typed && next.typingRun_ == typingRun_ &&
            next.text() == text());
  }

 private:
  Document& document_;
  State other_;
  Undo undo_;
  int typingRun_;
  bool pushed_ = false;
};

Document::Document(const Scenario& scenario)
    : state_{.scenario = scenario,
             .origin = {.inScenario = true},
             .identity = std::make_shared<Identity>()} {
  state_.scenario.page = WindowPage::step;
  state_.startTrace();
  state_.placePanes();
  noteFixedFrames();
}

bool Document::sharedFramesMayBeUnlimited() const {
  return std::ranges::all_of(panes(),
                             [](const Pane& pane) { return pane.spec.info().variableSize; });
}

QString Document::name() const {
  if (!scenario().title.empty()) return qs(scenario().title);
  return scenario().file ? qs(scenario().file->path.filename().string())
                         : QFileInfo(identity()->savedPath).fileName();
}

QString Document::fileName() const {
  return identity()->savedPath.isEmpty() ? name() : QFileInfo(identity()->savedPath).fileName();
}

void Document::replace(const QString& action, Scenario scenario, Origin origin, Undo undo) {
  if (!origin.inScenario && this->scenario().firstFrame == 0) scenario.firstFrame = 0;
  requireFewPanes(scenario.panes.size());
  const bool keepsPanes = scenario.panes.empty();
  if (keepsPanes) scenario.panes = panes();
  if (keepsPanes) clearStartOptions(scenario);
  if (keepsPanes && scenario.trace->addresses() && scenario.hierarchy == HierarchySettings{})
    scenario.hierarchy = this->scenario().hierarchy.forAnotherTrace();
  State next{std::move(scenario), std::move(origin)};
  next.startTrace();
  next.placePanes();
  for (const auto& [spec, frames] : next.scenario.panes) {
    if (const auto reason = spec.within(nullptr).whyInvalid(frames);
        reason && !keepsPanes && !spec.hierarchy().translates)
      throw UsageError(*reason);
  }
  next.identity = next.origin.readAgain
                      ? identity()
                      : std::make_shared<Identity>(Identity{.savedRevision = lastRevision_ + 1,
                                                            .savedRounds = next.scenario.rounds});
  commit(action, std::move(next), undo);
}

void Document::edit(const QString& action, const std::function<void(Scenario&)>& change, Undo undo,
                    Origin origin) {
  State next = state_;
  Scenario& edited = next.scenario;
  change(edited);
  if (edited.trace != scenario().trace) {
    edited.file.reset();
    edited.typed.reset();
    edited.exercise.reset();
    if (origin.typed) edited.typed = {origin.request->source->value, origin.request->options};
    next.origin = std::move(origin);
  }
  if (edited.trace != scenario().trace || edited.preload != scenario().preload ||
      edited.hierarchy.tlbStart != scenario().hierarchy.tlbStart) {
    next.startTrace();
    edited.rounds.clear();
  }
  next.placePanes();
  // Under translation, memory is resized to the frames in the page table plus the free frames.
  const Hierarchy& hierarchy = edited.panes.front().spec.hierarchy();
  const std::uint32_t named = namedFrames(*next.trace, &hierarchy);
  if (hierarchy.translates && named > 0 &&
      named != namedFrames(*trace(), &panes().front().spec.hierarchy()))
    fitTo(edited.panes, named);
  if (scenario().preload && !edited.preload) clearStartOptions(edited);
  if (edited.panes != panes()) next.origin.panesNote.clear();
  if (next.origin.inScenario) tieNoteToPanes(edited, panes());
  const bool same = next.trace == trace() && edited.panes == panes() &&
                    edited.title == scenario().title && edited.disk == scenario().disk &&
                    edited.chart == scenario().chart && edited.hierarchy == scenario().hierarchy;
  if (!same) commit(action, std::move(next), undo);
}

void Document::setPanes(std::vector<Pane> panes, const QString& action, Undo undo) {
  edit(action, [&](Scenario& scenario) { scenario.panes = std::move(panes); }, undo);
}

void Document::editPane(std::size_t index, const QString& action,
                        const std::function<void(Pane&)>& change, Undo undo) {
  if (index >= panes().size()) return;
  edit(action, [&](Scenario& scenario) { change(scenario.panes[index]); }, undo);
}

void Document::setTrace(TracePtr trace, Origin origin) {
  edit(
      "type references",
      [&](Scenario& scenario) {
        scenario.trace = std::move(trace);
        scenario.title = scenario.note = "";
        scenario.disk.workload.reset();
        if (!scenario.trace->recording()) scenario.chart.traces.clear();
      },
      Undo::typed, std::move(origin));
}

void Document::setStartTable(TracePtr table, bool setsFrames) {
  if (table == scenario().preload) return;
  edit("change the starting table", [&](Scenario& scenario) {
    // A hand that was set for this table stays while the table is corrected.
    if (setsFrames || !trace()->start()) clearStartOptions(scenario);
    for (Pane& pane : scenario.panes) {
      if (!table || pane.frames == unlimitedFrames) continue;
      pane.frames = std::max(setsFrames ? 0 : pane.frames, table->startRows());
    }
    const std::vector<PolicySpec> policies = transformed(scenario.panes, &Pane::spec);
    const bool translates = scenario.hierarchy.suggestsTranslation(table, policies);
    if (translates != scenario.hierarchy.suggestsTranslation(scenario.preload, policies))
      scenario.hierarchy.translate = translates;
    scenario.preload = std::move(table);
    scenario.position = 0;
    if (!scenario.note.empty()) scenario.title = scenario.note = "";
  });
}

void Document::setSharedFrames(std::uint32_t frames, Undo undo) {
  std::vector<Pane> resized = panes();
  for (Pane& pane : resized) {
    if (pane.frames == sharedFrames()) pane.frames = frames;
  }
  setPanes(std::move(resized), "change the frames", undo);
}

void Document::setFirstFrame(Frame number) {
  edit("change the number of the first frame",
       [&](Scenario& scenario) { scenario.firstFrame = number; });
}

void Document::editHierarchy(const QString& action,
                             const std::function<void(HierarchySettings&)>& change, Undo undo) {
  edit(action, [&](Scenario& scenario) { change(scenario.hierarchy); }, undo);
}

void Document::setPosition(Position position) {
  position = std::min(position, trace()->length());
  if (std::exchange(state_.scenario.position, position) == position) return;
  endTyping();
  Q_EMIT positionChanged();
}

void Document::setPage(WindowPage page) {
  if (std::exchange(state_.scenario.page, page) != page) Q_EMIT pageChanged();
}

void Document::setRound(const PracticeRound& round) {
  std::vector<PracticeRound>& rounds = state_.scenario.rounds;
  std::erase_if(rounds, [&](const PracticeRound& old) { return old.pane == round.pane; });
  if (!round.answers.empty() || !round.exam.empty()) rounds.push_back(round);
  Q_EMIT changed();
}

void Document::setDraft(const QString& text) {
  state_.identity->draft = text;
  Q_EMIT draftChanged();
}

bool Document::unsaved() const {
  return revision() != identity()->savedRevision || scenario().rounds != identity()->savedRounds ||
         !identity()->draft.isEmpty();
}

void Document::markSaved(const QString& path) {
  *identity() = {path, QFileInfo(path).lastModified(), revision(), scenario().rounds,
                 identity()->draft};
  endTyping();
  Q_EMIT changed();
}

void Document::markUnsaved(const QString& path, const QDateTime& time) {
  *identity() = {.savedPath = path, .savedTime = time, .savedRevision = UINT64_MAX};
  Q_EMIT changed();
}

void Document::noteFixedFrames() {
  if (sharedFrames() != unlimitedFrames) fixedFrames_ = sharedFrames();
  fixedFrames_ = std::max(fixedFrames_, trace()->startRows());
}

void Document::commit(const QString& action, State next, Undo undo) {
  assert(!undoing_);
  assert(next.scenario.trace->referenceCount() > 0);
  assert(!next.scenario.panes.empty() && next.scenario.panes.size() <= mostPanes);
  next.revision = ++lastRevision_;
  next.scenario.position = std::min(next.scenario.position, next.trace->length());
  history_.push(new Change(*this, action, state_, undo));
  exchange(next, false);
}

void Document::exchange(State& stored, bool undoing) {
  const QScopedValueRollback flag(undoing_, undoing);
  if (undoing) endTyping();
  if (undoing || !stored.scenario.page) stored.scenario.page = scenario().page;
  if (stored.trace == trace()) {
    stored.scenario.rounds = scenario().rounds;
    stored.placePanes();
  } else {
    stored.identity->draft.clear();
  }
  std::swap(state_, stored);
  noteFixedFrames();
  const State other = stored;  // A slot may change the history, which owns `stored`.
  const bool another = other.identity != identity();
  if (another) Q_EMIT replaced();
  if (another || other.trace != trace()) Q_EMIT traceChanged();
  if (another || other.scenario.panes != panes()) Q_EMIT panesChanged();
  if (another || other.scenario.disk != scenario().disk) Q_EMIT diskChanged();
  if (another || other.scenario.chart != scenario().chart) Q_EMIT chartChanged();
  if (other.scenario.page != scenario().page) Q_EMIT pageChanged();
  if (another || other.scenario.position != position()) Q_EMIT positionChanged();
  Q_EMIT changed();
}

}  // namespace clockhand
