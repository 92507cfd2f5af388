#include "ui/practice/exercise_bar.h"

#include <algorithm>
#include <climits>

#include <QBoxLayout>
#include <QPointer>
#include <QPushButton>
#include <QSpinBox>

#include "core/policy/registry.h"
#include "core/practice/exercise.h"
#include "core/trace/list_writer.h"
#include "ui/common/widgets.h"
#include "ui/model/workspace.h"
#include "ui/policy/policy_button.h"
#include "ui/practice/session.h"

namespace clockhand {
namespace {

constexpr int highestNumber = 9999;
constexpr int usualLength = 12;
constexpr int longestExercise = 40;
constexpr std::uint32_t usualFrames = 3;

QSpinBox* newBox(const QString& name, int most, int value) {
  auto* box = named(new QSpinBox, name);
  box->setRange(1, most);
  box->setValue(value);
  box->setKeyboardTracking(false);
  return box;
}

QWidget* newFields(std::initializer_list<std::pair<QString, QSpinBox*>> fields) {
  auto* row = new QWidget;
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins(0, 0, 0, 0);
  for (const auto& [label, box] : fields) {
    layout->addSpacing(6);
    layout->addWidget(mutedLabel(label));
    layout->addWidget(box);
  }
  return row;
}

bool suitsAnExercise(const Pane& pane) {
  return pane.frames >= 1 && pane.frames <= mostExerciseFrames && !pane.spec.misfit(pane.frames);
}

}  // namespace

ExerciseBar::ExerciseBar(Workspace& workspace, Session& session)
    : workspace_(workspace),
      session_(session),
      policy_(new PolicyButton([](const PolicyInfo& info) { return info.predictable; })),
      number_(newBox("Exercise number", highestNumber, 1)),
      length_(newBox("Exercise length", longestExercise, usualLength)),
      from_(newBox("Start of the round", 1, 1)),
      exerciseFields_(newFields({{"Number", number_}, {"Length", length_}})),
      partFields_(newFields({{"Start at", from_}})) {
  auto* fresh = named(new QPushButton("New exercise"), "New exercise");
  fresh->setToolTip("Replace the references with an exercise that has evictions (N)");
  number_->setToolTip("The same number, length and frames give everyone the same exercise");
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(policy_);
  layout->addWidget(partFields_);
  layout->addStretch();
  layout->addWidget(exerciseFields_);
  layout->addWidget(fresh);

  connect(fresh, &QPushButton::clicked, this, &ExerciseBar::newExercise);
  connect(number_, &QSpinBox::valueChanged, this, &ExerciseBar::setExercise);
  connect(length_, &QSpinBox::valueChanged, this, &ExerciseBar::setExercise);
  connect(from_, &QSpinBox::valueChanged, this, [this](int step) { session_.startAt(step - 1); });
  connect(policy_, &PolicyButton::chosen, this, [this](const PolicySpec& spec) {
    std::vector<Pane> panes = workspace_.panes();
    if (&panes.front().spec.info() != &spec.info()) panes.front().spec = spec;
    workspace_.setPanes(std::move(panes));
  });
  connect(&workspace, &Workspace::panesChanged, this, &ExerciseBar::followPane,
          Qt::QueuedConnection);
  connect(&session, &Session::changed, this, &ExerciseBar::showSettings);
  showSettings();
}

void ExerciseBar::newExercise() {
  if (exercise_) showValue(*number_, number_->value() % highestNumber + 1);
  setExercise();
}

bool ExerciseBar::onExercise() const {
  return workspace_.trace() == exercise_;
}

void ExerciseBar::setExercise() {
  Pane pane = workspace_.panes().front();
  pane.spec.clearStart();
  if (!pane.spec.info().predictable) pane.spec = defaultPolicy();
  if (!suitsAnExercise(pane)) pane.frames = usualFrames;
  if (!suitsAnExercise(pane)) pane.spec = PolicySpec(pane.spec.info());
  const Scenario scenario =
      makeExercise(number_->value(), pane.spec, pane.frames, length_->value());
  if (onExercise() && sameSteps(*scenario.trace, *exercise_)) return;

  const QPointer<QWidget> typing = window()->focusWidget();
  exercise_ = scenario.trace;
  workspace_.setScenario(scenario);
  if (typing && typing->inherits("QSpinBox")) typing->setFocus();
  showValue(*length_, exercise_->length());
}

// An exercise is sure to evict only at its own size, and needs writes for some policies.
void ExerciseBar::followPane() {
  const Pane& pane = workspace_.panes().front();
  if (isVisible() && onExercise() && suitsAnExercise(pane) && pane.spec.info().predictable) {
    setExercise();
  }
}

void ExerciseBar::showSettings() {
  policy_->setSpec(workspace_.panes().front().spec);
  exerciseFields_->setVisible(onExercise());
  partFields_->setVisible(session_.coversPart());
  if (!session_.coversPart()) return;
  const QSignalBlocker quiet(from_);
  from_->setMaximum(
      static_cast<int>(std::min<Position>(session_.round().timeline()->length(), INT_MAX)));
  showValue(*from_, session_.round().begin() + 1);
}

}  // namespace clockhand
