#include "ui/step/runner.h"

#include <algorithm>

#include "core/base/text.h"
#include "ui/common/widgets.h"
#include "ui/playback/stepper.h"

namespace clockhand {
namespace {

Pane paneOf(const TimelinePtr& timeline) {
  return {timeline->spec(), timeline->frames()};
}

std::vector<TimelinePtr> runPanes(const TracePtr& trace, const std::vector<Pane>& panes,
                                  std::vector<TimelinePtr> known, Progress& progress) {
  std::vector<TimelinePtr> timelines;
  for (const Pane& pane : panes) {
    const auto found = std::ranges::find(known, pane, paneOf);
    timelines.push_back(found != known.end()
                            ? *found
                            : std::make_shared<Timeline>(trace, pane.spec, pane.frames, progress));
    known.push_back(timelines.back());
  }
  return timelines;
}

}  // namespace

Runner::Runner(Workspace& workspace, Stepper& stepper, QObject* parent)
    : QObject(parent), workspace_(workspace), stepper_(stepper), job_(this) {
  connect(&workspace, &Workspace::traceChanged, this, &Runner::catchUp);
  connect(&workspace, &Workspace::panesChanged, this, &Runner::catchUp);
  connect(&workspace, &Workspace::positionChanged, this, [this] {
    if (onPresentTrace() && stepper_.position() != workspace_.position()) {
      stepper_.goTo(workspace_.position());
    }
  });
  connect(&stepper, &Stepper::stepChanged, this, [this] {
    if (onPresentTrace()) workspace_.setPosition(stepper_.position());
  });
  connect(&job_, &BackgroundJob::failed, this, &Runner::fallBehind);
  connect(&job_, &BackgroundJob::cancelled, this, [this] { fallBehind("The run was cancelled."); });
}

void Runner::setAwake(bool on) {
  awake_ = on;
  if (!on) stepper_.setPlaying(false);
  catchUp();
}

void Runner::catchUp() {
  if (job_.running() && trace_ == workspace_.trace() && panes_ == workspace_.panes()) return;
  job_.drop();
  trace_ = workspace_.trace();
  panes_ = workspace_.panes();
  auto known = onPresentTrace() ? stepper_.timelines() : std::vector<TimelinePtr>();
  if (std::ranges::equal(known, panes_, {}, paneOf)) {
    Q_EMIT problem({});
    return;
  }
  if (!awake_) return;
  job_.start(
      "Running the trace",
      [trace = trace_, panes = panes_, known = std::move(known)](Progress& progress) {
        return runPanes(trace, panes, known, progress);
      },
      [this](std::vector<TimelinePtr> timelines) {
        stepper_.setTimelines(std::move(timelines), workspace_.position());
        Q_EMIT problem({});
      });
}

bool Runner::onPresentTrace() const {
  return stepper_.ready() && &stepper_.trace() == workspace_.trace().get();
}

void Runner::fallBehind(const QString& reason) {
  std::vector<std::string> shown;
  for (const TimelinePtr& timeline : stepper_.timelines()) {
    shown.push_back(timeline->spec().title() + " with " + counted(timeline->frames(), "frame"));
  }
  Q_EMIT problem(shown.empty() ? reason
                               : QString("%1 The last good run is still shown: %2%3.")
                                     .arg(reason, qs(listed(shown)),
                                          onPresentTrace() ? "" : ", on the earlier references"));
}

}  // namespace clockhand
