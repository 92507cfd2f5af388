#include "ui/model/document.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include <fmt/format.h>

#include <QFileInfo>
#include <QScopedValueRollback>

#include "core/base/error.h"
#include "core/policy/registry.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

std::vector<Pane> panesOf(const Scenario& scenario) {
  if (scenario.panes.size() > mostPanes) {
    throw UsageError(fmt::format("The window shows at most {} caches side by side, not {}.",
                                 mostPanes, scenario.panes.size()));
  }
  std::vector<Pane> panes;
  for (const PaneSetting& setting : scenario.panes) {
    panes.push_back(
        {parsePolicy(setting.policy).numberedFrom(scenario.firstFrame), setting.frames});
    if (const auto reason = panes.back().spec.misfit(setting.frames)) throw UsageError(*reason);
  }
  return panes;
}

std::vector<Pane> withoutStartOptions(std::vector<Pane> panes) {
  for (Pane& pane : panes) pane.spec.clearStart();
  return panes;
}

}  // namespace

// Holds the state that is not in force, and swaps the two. So an undo returns to the position at
// which the change was made.
class Document::Change : public QUndoCommand {
 public:
  Change(Document& document, const QString& action, State other, Step step)
      : QUndoCommand(action),
        document_(document),
        other_(std::move(other)),
        step_(step),
        typingRun_(document.typingRun_) {}

  void undo() override { document_.exchange(other_, true); }
  void redo() override {
    // The first call comes from the push, when the change has been made already.
    if (std::exchange(pushed_, true)) document_.exchange(other_, true);
  }

  int id() const override { return 0; }
  bool mergeWith(const QUndoCommand* command) override {
    const auto& next = static_cast<const Change&>(*command);
    return next.step_ == Step::following ||
           (next.step_ == Step::typed && step_ == Step::typed && next.typingRun_ == typingRun_ &&
            next.text() == text());
  }

 private:
  Document& document_;
  State other_;
  Step step_;
  int typingRun_;
  bool pushed_ = false;
};

Document::Document(const Scenario& scenario)
    : state_{.scenario = scenario,
             .trace = withPreload(scenario.trace, scenario.preload),
             .panes = panesOf(scenario),
             .identity = std::make_shared<Identity>()} {
  noteFixedFrames();
}

std::uint32_t Document::sharedFrames() const {
  const auto sized =
      std::ranges::find_if(panes(), [](const Pane& pane) { return pane.frames != noCeiling; });
  return sized == panes().end() ? noCeiling : sized->frames;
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

void Document::replace(const QString& action, Scenario scenario, Origin origin, Step step) {
  if (origin.reading.format != "scenario" && this->scenario().firstFrame == 0) {
    scenario.firstFrame = 0;
  }
  State next{.origin = std::move(origin),
             .trace = withPreload(scenario.trace, scenario.preload),
             .panes = scenario.panes.empty() ? withoutStartOptions(panes()) : panesOf(scenario),
             .identity = std::make_shared<Identity>(Identity{.savedRevision = lastRevision_ + 1})};
  next.scenario = std::move(scenario);
  commit(action, std::move(next), step);
}

void Document::edit(const QString& action, const std::function<void(Scenario&)>& change, Step step,
                    Origin origin) {
  State next = state_;
  Scenario& edited = next.scenario;
  change(edited);
  assert(edited.panes == scenario().panes);
  if (edited.trace != scenario().trace) {
    edited.file.reset();
    next.origin = std::move(origin);
  }
  if (edited.trace != scenario().trace || edited.preload != scenario().preload) {
    next.trace = withPreload(edited.trace, edited.preload);
  }
  if (scenario().preload && !edited.preload) next.panes = withoutStartOptions(panes());
  const bool same = next.trace == trace() && edited.title == scenario().title &&
                    edited.disk == scenario().disk && edited.chart == scenario().chart;
  if (!same) commit(action, std::move(next), step);
}

void Document::setPanes(std::vector<Pane> panes, const QString& action, Step step) {
  if (panes == state_.panes) return;
  State next = state_;
  next.panes = std::move(panes);
  commit(action, std::move(next), step);
}

void Document::editPane(std::size_t index, const QString& action,
                        const std::function<void(Pane&)>& change, Step step) {
  std::vector<Pane> edited = panes();
  if (index < edited.size()) change(edited[index]);
  setPanes(std::move(edited), action, step);
}

void Document::setTrace(TracePtr trace, Origin origin) {
  edit(
      "type references",
      [&](Scenario& scenario) {
        scenario.trace = std::move(trace);
        scenario.title = scenario.note = "";
        scenario.disk.workload.reset();
        scenario.chart.traces.clear();
      },
      Step::typed, std::move(origin));
}

void Document::setPreload(TracePtr preload) {
  edit(
      "change the start", [&](Scenario& scenario) { scenario.preload = std::move(preload); },
      Step::typed);
}

void Document::setStartTable(TracePtr table, bool setsFrames) {
  if (table == scenario().preload) return;
  State next = state_;
  // A hand that was set for this table stays while the table is corrected.
  if (!table || setsFrames || !trace()->start()) next.panes = withoutStartOptions(panes());
  for (Pane& pane : next.panes) {
    if (!table || pane.frames == noCeiling) continue;
    pane.frames = std::max(setsFrames ? 0 : pane.frames, table->startRows());
  }
  next.trace = withPreload(scenario().trace, table);
  next.scenario.preload = std::move(table);
  next.scenario.position = 0;
  if (!next.scenario.note.empty()) next.scenario.title = next.scenario.note = "";
  commit("change the starting table", std::move(next), Step::own);
}

void Document::setSharedFrames(std::uint32_t frames) {
  std::vector<Pane> resized = panes();
  for (Pane& pane : resized) {
    if (pane.frames == sharedFrames()) pane.frames = frames;
  }
  setPanes(std::move(resized), "change the frames", Step::typed);
}

void Document::setFirstFrame(Frame number) {
  if (number == scenario().firstFrame) return;
  State next = state_;
  next.scenario.firstFrame = number;
  commit("change the number of the first frame", std::move(next), Step::own);
}

void Document::setPosition(Position position) {
  position = std::min(position, trace()->length());
  if (std::exchange(state_.scenario.position, position) == position) return;
  endTyping();
  Q_EMIT positionChanged();
}

void Document::markSaved(const QString& path) {
  *state_.identity = {path, revision()};
  endTyping();
  Q_EMIT changed();
}

void Document::markUnsaved() {
  state_.identity->savedRevision = UINT64_MAX;
  Q_EMIT changed();
}

void Document::noteFixedFrames() {
  if (sharedFrames() != noCeiling) fixedFrames_ = sharedFrames();
  fixedFrames_ = std::max(fixedFrames_, trace()->startRows());
}

void Document::commit(const QString& action, State next, Step step) {
  assert(!undoing_);
  assert(next.scenario.trace->referenceCount() > 0);
  assert(!next.panes.empty() && next.panes.size() <= mostPanes);
  next.revision = ++lastRevision_;
  next.scenario.position = std::min(next.scenario.position, next.trace->length());
  next.scenario.panes.clear();
  for (Pane& pane : next.panes) {
    pane.spec = pane.spec.numberedFrom(next.scenario.firstFrame);
    next.scenario.panes.push_back({pane.spec.text(), pane.frames});
  }
  history_.push(new Change(*this, action, state_, step));
  exchange(next, false);
}

void Document::exchange(State& stored, bool undoing) {
  const QScopedValueRollback flag(undoing_, undoing);
  if (undoing) endTyping();
  std::swap(state_, stored);
  noteFixedFrames();
  const State other = stored;  // A slot may change the history, which owns `stored`.
  const bool another = other.identity != identity();
  if (another) Q_EMIT replaced();
  if (another || other.trace != trace()) Q_EMIT traceChanged();
  if (another || other.panes != panes()) Q_EMIT panesChanged();
  if (another || other.scenario.disk != scenario().disk) Q_EMIT diskChanged();
  if (another || other.scenario.chart != scenario().chart) Q_EMIT chartChanged();
  if (another || other.scenario.position != position()) Q_EMIT positionChanged();
  Q_EMIT changed();
}

Pane withPolicy(const Pane& pane, PolicySpec spec, const Document& document) {
  if (spec.info().variableSize) {
    return {std::move(spec), pane.spec.info().variableSize ? pane.frames : noCeiling};
  }
  if (const auto ways = pane.spec.ways()) spec.set(waysOption().name, std::to_string(*ways));
  spec = spec.numberedFrom(pane.spec.firstFrame());
  for (const OptionInfo& option : pane.spec.info().options) {
    if (option.setsStart &&
        std::ranges::count(spec.info().options, option.name, &OptionInfo::name) > 0)
      spec.set(option.name, pane.spec.value(option.name));
  }
  return {std::move(spec), pane.frames == noCeiling ? document.fixedFrames() : pane.frames};
}

}  // namespace clockhand
