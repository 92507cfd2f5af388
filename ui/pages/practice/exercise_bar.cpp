#include "ui/pages/practice/exercise_bar.h"

#include <algorithm>
#include <bit>
#include <climits>
#include <utility>

#include <QPointer>
#include <QSettings>
#include <QSpinBox>

#include "core/policy/registry.h"
#include "core/practice/exercise.h"
#include "core/trace/list_writer.h"
#include "ui/pages/practice/quiz_runner.h"
#include "ui/playback/pane_policy.h"
#include "ui/playback/playback.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

constexpr int highestNumber = 9999;
constexpr const char* lastNumberKey = "practice/lastExercise";
constexpr const char* madeAnew =
    "The exercise was made anew for this cache. Undo brings back the last one, with your answers.";
constexpr int usualLength = 12;
constexpr int longestExercise = 40;
constexpr std::uint32_t usualFrames = 3;

QSpinBox* newBox(const QString& name, int most, int value) {
  QSpinBox* box = newSpinBox(name, 1, most, value);
  box->setKeyboardTracking(false);
  return box;
}

bool suitsAnExercise(const Pane& pane) {
  const bool small = pane.frames >= 1 && pane.frames <= mostExerciseFrames;
  return (small || pane.frames == noCeiling) && !pane.spec.misfit(pane.frames);
}

}  // namespace

ExerciseBar::ExerciseBar(Playback& playback, QuizRunner& quiz)
    : playback_(playback),
      document_(playback.document()),
      quiz_(quiz),
      number_(newBox("Exercise number", highestNumber, 1)),
      length_(newBox("Exercise length", longestExercise, usualLength)),
      from_(newBox("Start of the round", 1, 1)),
      exerciseFields_(newGroup({mutedLabel("Number"), number_, mutedLabel("Length"), length_})),
      partFields_(labelled("Start at", from_)) {
  QPushButton* fresh = newButton({"New exercise"}, this, &ExerciseBar::newExercise);
  fresh->setToolTip("Open an exercise that has evictions (X). Undo brings your references back.");
  number_->setToolTip("The same number, length and frames give everyone the same exercise");
  laidOut(this, new WrappingRow({newPanePolicyButton(playback, {}, &PolicyInfo::predictable),
                                 newNextPaneButton(playback), partFields_, spareRoom,
                                 exerciseFields_, fresh}));

  connect(number_, &QSpinBox::valueChanged, this, [this](int number) { setExercise(number); });
  connect(length_, &QSpinBox::valueChanged, this, [this] { setExercise(number_->value()); });
  connect(from_, &QSpinBox::valueChanged, this, [this](int step) { quiz_.startAt(step - 1); });
  connect(&document_, &Document::panesChanged, this, [this] {
    const bool edited = std::exchange(identity_, document_.identity()) == document_.identity();
    if (edited && !document_.undoing())
      QMetaObject::invokeMethod(this, &ExerciseBar::followPane, Qt::QueuedConnection);
  });
  connect(&document_, &Document::traceChanged, this, &ExerciseBar::showSettings);
  connect(&quiz, &QuizRunner::changed, this, &ExerciseBar::showSettings);
  showSettings();
}

void ExerciseBar::newExercise() {
  const auto last =
      document_.scenario().exercise.value_or(QSettings().value(lastNumberKey).toUInt());
  setExercise(static_cast<int>(last % highestNumber) + 1);
}

void ExerciseBar::setExercise(int number, bool following) {
  std::vector<Pane> panes = document_.panes();
  for (Pane& each : panes) each.spec = each.spec.within(nullptr);
  Pane& pane = panes[playback_.activePane()];
  const std::uint32_t oldFrames = pane.frames;
  if (!pane.spec.info().predictable) pane.spec = defaultPolicy();
  if (!suitsAnExercise(pane)) pane.frames = pane.spec.ways() ? 2 * *pane.spec.ways() : usualFrames;
  if (!suitsAnExercise(pane)) pane.frames = usualFrames;
  if (!suitsAnExercise(pane)) pane.spec = PolicySpec(pane.spec.info());
  if (!suitsAnExercise(pane)) pane.frames = std::bit_ceil(pane.frames);
  for (Pane& each : panes) each.spec.clearStart();
  Scenario scenario = makeExercise(number, pane.spec, pane.frames, length_->value());
  if (document_.scenario().exercise == scenario.exercise &&
      sameSteps(*scenario.trace, *document_.trace())) {
    return showSettings();
  }
  // A comparison stays, with the exercise's frames where it had those of the active pane.
  scenario.panes.clear();
  for (const Pane& each : panes) {
    const bool follows = each.frames == oldFrames && !each.spec.misfit(pane.frames);
    const std::uint32_t frames = follows ? pane.frames : each.frames;
    if (!each.spec.misfit(frames)) scenario.panes.push_back({each.spec, frames});
  }
  const QPointer<QWidget> typing = window()->focusWidget();
  QSettings().setValue(lastNumberKey, number);
  document_.replace("make an exercise", std::move(scenario),
                    {.panesNote = following ? madeAnew : ""},
                    following ? Undo::following : Undo::own);
  if (typing && typing->inherits("QSpinBox")) typing->setFocus();
}

// An exercise is sure to evict only at its own size, and needs writes for some policies.
void ExerciseBar::followPane() {
  const Pane& pane = playback_.pane();
  if (isVisible() && document_.scenario().exercise && suitsAnExercise(pane) &&
      pane.spec.info().predictable) {
    setExercise(number_->value(), true);
  }
}

void ExerciseBar::showSettings() {
  const std::optional<std::uint64_t>& exercise = document_.scenario().exercise;
  exerciseFields_->setVisible(exercise.has_value());
  if (exercise) {
    showValue(*number_, static_cast<std::uint32_t>(*exercise));
    showValue(*length_, document_.trace()->length());
  }
  partFields_->setVisible(quiz_.coversPart());
  if (!quiz_.coversPart()) return;
  const QSignalBlocker quiet(from_);
  from_->setMaximum(
      static_cast<int>(std::min<Position>(quiz_.round().timeline()->length(), INT_MAX)));
  showValue(*from_, quiz_.round().begin() + 1);
}

}  // namespace clockhand
