#include "ui/practice/session.h"

#include <algorithm>

#include "core/analysis/search.h"
#include "ui/common/widgets.h"
#include "ui/model/workspace.h"

namespace clockhand {
namespace {

constexpr Position longestWholeRound = 40;
constexpr Position partLength = 20;

// Where the Step page stands, or else shortly before the first eviction.
Position startOfPart(const Timeline& timeline, Position position) {
  if (position > 0 && position < timeline.length()) return position;
  const Position eviction =
      findOutcome(timeline, Outcome::eviction, 0, Direction::forward).value_or(0);
  return eviction > partLength / 2 ? eviction - 4 : 0;
}

}  // namespace

Session::Session(Workspace& workspace, QObject* parent)
    : QObject(parent),
      workspace_(workspace),
      job_(this),
      revealed_(workspace, this),
      playing_(workspace, this) {
  connect(&workspace, &Workspace::traceChanged, this, &Session::catchUp);
  connect(&workspace, &Workspace::panesChanged, this, &Session::catchUp);
  connect(&job_, &BackgroundJob::failed, this, &Session::giveUp);
  connect(&job_, &BackgroundJob::cancelled, this, [this] { giveUp("The run was cancelled."); });
}

void Session::setAwake(bool on) {
  awake_ = on;
  catchUp();
}

bool Session::coversPart() const {
  return round_ && round_->timeline()->length() > longestWholeRound;
}

const Answer* Session::shown() const {
  return shown_ ? &round_->answers()[*shown_] : nullptr;
}

StoryPtr Session::story() const {
  return shown_ ? playing_.story(0)
                : std::make_shared<Story>(round_->timeline(), round_->playhead());
}

void Session::predict(bool hit) {
  if (!asking()) return;
  if (!hit && round_->needsVictim()) {
    enter(Phase::victim);
  } else {
    submit({hit});
  }
}

void Session::pickVictim(PageId page) {
  // A ghost is on the stage too, but is no candidate.
  if (phase_ == Phase::victim && round_->playhead().cache().frameOf(page) != noSlot) {
    submit({false, page});
  }
}

void Session::takeBackMiss() {
  if (phase_ == Phase::victim) enter(Phase::outcome);
}

void Session::next() {
  if (phase_ == Phase::feedback) enter(round_->finished() ? Phase::review : Phase::outcome);
}

void Session::replay() {
  if (shown_) enter(phase_, shown_);
}

void Session::revisit(std::size_t answer) {
  if (phase_ == Phase::review) enter(phase_, answer);
}

void Session::startAt(Position begin) {
  if (round_) start(TimelinePtr(round_->timeline()), begin);
}

void Session::catchUp() {
  job_.drop();
  if (!awake_) return;
  const Pane pane = workspace_.panes().front();
  if (!pane.spec.info().predictable) {
    giveUp(QString("Nobody can predict the victims of %1. Choose another policy to practise.")
               .arg(qs(pane.spec.info().title)));
    return;
  }
  if (round_) {
    const Timeline& timeline = *round_->timeline();
    const bool sameTrace = &timeline.trace() == workspace_.trace().get();
    if (sameTrace && pane == Pane{timeline.spec(), timeline.frames()}) return;
  }
  job_.start(
      "Running the trace",
      [trace = workspace_.trace(), pane](Progress& progress) {
        return std::make_shared<const Timeline>(trace, pane.spec, pane.frames, progress);
      },
      [this](const TimelinePtr& timeline) {
        const bool whole = timeline->length() <= longestWholeRound;
        start(timeline, whole ? 0 : startOfPart(*timeline, workspace_.position()));
      });
}

void Session::start(const TimelinePtr& timeline, Position begin) {
  shown_.reset();
  round_.emplace(timeline, begin,
                 timeline->length() > longestWholeRound ? begin + partLength : never);
  problem_.clear();
  revealed_.setTimelines({timeline}, round_->index());
  playing_.setTimelines({timeline}, 0);
  enter(round_->finished() ? Phase::review : Phase::outcome);
}

void Session::giveUp(const QString& problem) {
  problem_ = problem;
  phase_ = Phase::none;
  shown_.reset();
  round_.reset();
  Q_EMIT changed();
}

void Session::submit(const Prediction& prediction) {
  round_->answer(prediction);
  enter(Phase::feedback, round_->answers().size() - 1);
}

void Session::enter(Phase phase, std::optional<std::size_t> answer) {
  phase_ = phase;
  shown_ = answer;
  revealed_.goTo(answer ? shown()->index + 1 : round_->index());
  playing_.goTo(answer ? shown()->index : 0);
  if (answer) playing_.forward();
  Q_EMIT changed();
}

}  // namespace clockhand
