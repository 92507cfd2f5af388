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

constexpr int highestPlainNumber = 9999;
constexpr int highestNumber = 99'999'999;
constexpr const char* lastNumberKey = "practice/lastExercise";
constexpr const char* madeAnew =
    "The exercise was made anew for this cache. Undo brings back the last one, with your answers.";

QSpinBox* newBox(const QString& name, int most, int value) {
  QSpinBox* box = newSpinBox(name, 1, most, value);
  box->setKeyboardTracking(false);
  return box;
}

bool suitsAnExercise(const Pane& pane) {
  const bool small = pane.frames >= 1 && pane.frames <= mostExerciseFrames;
  return (small || pane.frames == unlimitedFrames) && !pane.spec.whyInvalid(pane.frames);
}

}  // namespace

ExerciseBar::ExerciseBar(Playback& playback, QuizRunner& quiz)
    : playback_(playback),
      document_(playback.document()),
      quiz_(quiz),
      number_(newBox("Exercise number", highestNumber, 1)),
      length_(newBox("Exercise length", longestExercise, usualExerciseLength)),
      from_(newBox("Start of the round", 1, 1)),
      exam_(newButton({"Exam mode",
                       {},
                       "Fill in the whole table with no hints, and have it marked at the end"})),
      lengthField_(labelled("Length", length_)),
      partFields_(labelled("Start at", from_)) {
  QPushButton* fresh = newButton({"New exercise"}, this, &ExerciseBar::newExercise);
  fresh->setToolTip("Open an exercise that has evictions (X). Undo brings your references back.");
  exam_->setCheckable(true);
  number_->setToolTip(
      "The number of a worksheet opens it. Any other number gives everyone the same exercise, if "
      "the length and the frames are the same.");
  number_->setMinimum(0);
  number_->setSpecialValueText(" ");
  laidOut(this, new WrappingRow({newPanePolicyButton(playback, {}, &PolicyInfo::predictable),
                                 newNextPaneButton(playback), partFields_, spareRoom,
                                 labelled("Number", number_), lengthField_, fresh, exam_}));

  connect(number_, &QSpinBox::valueChanged, this,
          [this](int number) { number > 0 ? setExercise(number) : showSettings(); });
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
  setExercise(static_cast<int>(last % highestPlainNumber) + 1);
}

void ExerciseBar::setExercise(int number, bool following) {
  std::vector<Pane> panes = document_.panes();
  for (Pane& each : panes) each.spec = each.spec.within(nullptr);
  Pane& pane = panes[playback_.activePane()];
  const std::uint32_t oldFrames = pane.frames;
  if (const auto sheet = SheetNumber::of(number);
      sheet && !following && pane.frames != unlimitedFrames)
    pane.frames = sheet->frames;
  if (!pane.spec.info().predictable) pane.spec = defaultPolicy();
  if (!suitsAnExercise(pane))
    pane.frames = pane.spec.ways() ? 2 * *pane.spec.ways() : usualExerciseFrames;
  if (!suitsAnExercise(pane)) pane.frames = usualExerciseFrames;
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
    const bool follows = each.frames == oldFrames && !each.spec.whyInvalid(pane.frames);
    const std::uint32_t frames = follows ? pane.frames : each.frames;
    if (!each.spec.whyInvalid(frames)) scenario.panes.push_back({each.spec, frames});
  }
  const QPointer<QWidget> typing = window()->focusWidget();
  if (number <= highestPlainNumber) QSettings().setValue(lastNumberKey, number);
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
  showValue(*number_, static_cast<std::uint32_t>(exercise.value_or(0)));
  lengthField_->setVisible(exercise && !SheetNumber::of(*exercise));
  if (exercise) showValue(*length_, document_.trace()->length());
  partFields_->setVisible(quiz_.coversPart());
  if (!quiz_.coversPart()) return;
  const QSignalBlocker quiet(from_);
  from_->setMaximum(
      static_cast<int>(std::min<Position>(quiz_.round().timeline()->length(), INT_MAX)));
  showValue(*from_, quiz_.round().begin() + 1);
}

}  // namespace clockhand
