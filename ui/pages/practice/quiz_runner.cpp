#include "ui/pages/practice/quiz_runner.h"

#include <algorithm>
#include <utility>

#include "core/analysis/search.h"
#include "core/base/lists.h"
#include "ui/playback/playback.h"
#include "ui/widgets/widgets.h"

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

QuizRunner::QuizRunner(Playback& playback, QObject* parent)
    : QObject(parent), playback_(playback), stepper_(playback.stepper()) {
  // Queued, since the stepper is still telling its views of the new run.
  connect(&stepper_, &Stepper::timelinesChanged, this, &QuizRunner::follow, Qt::QueuedConnection);
  connect(&playback.runner(), &JobRunner::stateChanged, this, &QuizRunner::follow);
  connect(&stepper_, &Stepper::timeChanged, this, &QuizRunner::showQuestionAtRest,
          Qt::QueuedConnection);
  connect(&stepper_, &Stepper::heldBack, this, &QuizRunner::next);
}

void QuizRunner::setInFront(bool on) {
  if (std::exchange(inFront_, on) == on) return;
  if (!on) return playback_.endQuiz();
  stepper_.setQuiz(Stepper::Quiz());
  if (round_ && round_->timeline() == stepper_.timeline()) enter(phase_, shown_);
  follow();
}

bool QuizRunner::coversPart() const {
  return round_ && round_->timeline()->length() > longestWholeRound;
}

const Answer* QuizRunner::shown() const {
  return shown_ ? &round_->answers()[*shown_] : nullptr;
}

void QuizRunner::fillIn(const std::string& key, const std::string& typed) {
  fields_[key] = typed;
  if (typed.empty()) fields_.erase(key);
}

void QuizRunner::predict(bool hit) {
  if (!asking()) return;
  if (!hit && round_->needsVictim()) {
    enter(Phase::victim);
  } else {
    submit({hit});
  }
}

void QuizRunner::pickVictim(PageId page) {
  // A ghost is on the stage too, but is no candidate.
  if (phase_ == Phase::victim && round_->playhead().cache().frameOf(page) != noSlot) {
    submit({false, page});
  }
}

void QuizRunner::takeBackMiss() {
  if (phase_ == Phase::victim) enter(Phase::outcome);
}

void QuizRunner::next() {
  if (phase_ == Phase::feedback) enter(round_->finished() ? Phase::review : Phase::outcome);
}

void QuizRunner::replay() {
  if (shown_) enter(phase_, shown_);
}

void QuizRunner::revisit(std::size_t answer) {
  if (phase_ == Phase::review) enter(phase_, answer);
}

void QuizRunner::startAt(Position begin) {
  if (!round_) return;
  if (record_->begin != begin) record_ = {record_->pane, begin};
  record_->answers.clear();
  keepRecord();
  start(TimelinePtr(round_->timeline()));
}

void QuizRunner::tryAgain() {
  if (phase_ == Phase::review) startAt(round_->begin());
}

void QuizRunner::setExam(std::vector<std::vector<std::string>> cells, bool handedIn) {
  record_->exam = std::move(cells);
  record_->handedIn = handedIn;
  keepRecord();
}

void QuizRunner::follow() {
  if (!inFront_) return;
  const JobRunner& runner = playback_.runner();
  if (!runner.problem().isEmpty()) return giveUp(runner.problem());
  if (!runner.upToDate()) return;
  const TimelinePtr timeline = stepper_.timeline();
  if (!timeline->spec().info().predictable) {
    return giveUp(
        QString("Nobody can predict the victims of %1. Choose another policy to practise.")
            .arg(qs(timeline->spec().info().title)));
  }
  if (!round_ || round_->timeline() != timeline) {
    record_ = recordOfActivePane();
    start(timeline);
  } else if (stepper_.quiz()->end == 0) {
    enter(phase_, shown_);  // Another pane has changed, which has reset the quiz.
  }
}

PracticeRound QuizRunner::recordOfActivePane() const {
  const Document& document = playback_.document();
  const auto* kept = findBy(document.scenario().rounds, playback_.pane(), &PracticeRound::pane);
  if (kept) return *kept;
  const Timeline& timeline = *stepper_.timeline();
  const bool whole = timeline.length() <= longestWholeRound;
  return {playback_.pane(), whole ? 0 : startOfPart(timeline, document.position())};
}

// Not while the round is still on a trace that the document has left.
void QuizRunner::keepRecord() {
  Document& document = playback_.document();
  if (&round_->timeline()->trace() == document.trace().get()) document.setRound(*record_);
}

void QuizRunner::start(const TimelinePtr& timeline) {
  const Position begin = std::min(record_->begin, timeline->length() - 1);
  shown_.reset();
  fields_.clear();
  round_.emplace(timeline, begin,
                 timeline->length() > longestWholeRound ? begin + partLength : never);
  for (const auto& [hit, victim, fields] : record_->answers) {
    if (round_->finished()) break;  // A scenario's file may have changed.
    const auto page = victim.empty() ? std::nullopt : timeline->trace().names().find(victim);
    round_->answer({hit, page.value_or(noPage), fields});
  }
  problem_.clear();
  enter(round_->finished() ? Phase::review : Phase::outcome);
}

void QuizRunner::giveUp(const QString& problem) {
  problem_ = problem;
  phase_ = Phase::none;
  shown_.reset();
  round_.reset();
  stepper_.setQuiz(Stepper::Quiz());
  stepper_.goTo(0);
  Q_EMIT changed();
}

void QuizRunner::submit(Prediction prediction) {
  prediction.fields = std::exchange(fields_, {});
  round_->answer(prediction);
  const PageNames& names = round_->timeline()->trace().names();
  record_->answers.push_back({prediction.hit,
                              prediction.victim == noPage ? "" : names.text(prediction.victim),
                              prediction.fields});
  keepRecord();
  // The next question comes while the step is played, unless there is something to read first.
  const Answer& answer = round_->answers().back();
  const bool goesOn = answer.right && answer.remark.empty() && !round_->finished();
  enter(goesOn ? Phase::outcome : Phase::feedback, round_->answers().size() - 1);
}

void QuizRunner::enter(Phase phase, std::optional<std::size_t> answer) {
  phase_ = phase;
  shown_ = answer;
  if (round_->timeline() != stepper_.timeline()) return follow();
  Stepper::Quiz quiz{round_->begin(), round_->end(),
                     phase == Phase::feedback ? shown()->index + 1 : round_->index(),
                     asking() && !answer};
  for (const Answer& each : round_->answers()) quiz.verdicts[each.index] = each.right;
  stepper_.setQuiz(std::move(quiz));
  stepper_.goTo(answer ? shown()->index + 1 : round_->index());
  if (answer) asking() ? stepper_.replayToEnd() : stepper_.replay();
  Q_EMIT changed();
  showQuestionAtRest();
}

void QuizRunner::showQuestionAtRest() {
  if (!inFront_ || !asking() || !stepper_.quiz() || stepper_.quiz()->asking || stepper_.moving() ||
      round_->timeline() != stepper_.timeline())
    return;
  Stepper::Quiz quiz = *stepper_.quiz();
  quiz.asking = true;
  stepper_.setQuiz(std::move(quiz));
  stepper_.goTo(round_->index());
}

}  // namespace clockhand
