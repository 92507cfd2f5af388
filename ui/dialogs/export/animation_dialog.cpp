#include "ui/dialogs/export/animation_dialog.h"

#include <algorithm>
#include <string>

#include <QLineEdit>
#include <QSpinBox>

#include "core/base/text.h"
#include "ui/render/animation/animation_file.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

namespace {

StepRangeBoxes offeredSteps(Position length, Position position) {
  constexpr Position excerpt = 20;
  if (length <= std::ranges::min(animationFormats(), {}, &AnimationFormat::mostSteps).mostSteps) {
    return {0, length, length};
  }
  const Position begin = std::clamp<Position>(position, 1, length - excerpt + 1) - 1;
  return {begin, begin + excerpt, length};
}

}  // namespace

AnimationDialog::AnimationDialog(QWidget* parent, Position length, Position position)
    : SaveDialog(parent, "animation", Formats::animations, nullptr),
      steps_(offeredSteps(length, position)),
      unit_(newComboBox("Stops", {"By action", "By reference"},
                        "Stop after each action, or only after each whole reference")),
      speed_(newSpeedBox(animationSpeeds)),
      title_(named(new QLineEdit, "Title")),
      problem_(errorLabel("Problem")) {
  title_->setPlaceholderText("Leave it empty to name the policy");
  addRow("Steps:", {steps_.first, plainLabel("to"), steps_.last, unit_, plainLabel("speed"), speed_,
                    spareRoom});
  addRow("Title:", {title_});
  addRow({}, {problem_});

  connect(steps_.first, &QSpinBox::valueChanged, this, &AnimationDialog::showFormatLimits);
  connect(steps_.last, &QSpinBox::valueChanged, this, &AnimationDialog::showFormatLimits);
  onEndingChanged([this] { showFormatLimits(); });
}

AnimationOptions AnimationDialog::animationOptions() const {
  return {.begin = steps_.begin(),
          .end = steps_.end(),
          .byAction = unit_->currentIndex() == 0,
          .speed = speed_->currentData().toDouble(),
          .title = title_->text().trimmed().toStdString()};
}

void AnimationDialog::accept() {
  if (problem_->text().isEmpty()) {
    SaveDialog::accept();
  } else {
    steps_.last->setFocus();
  }
}

void AnimationDialog::showFormatLimits() {
  const AnimationFormat& format = *animationFormatOf("a" + chosenEnding().toStdString());

  std::string problem = stepLimitProblem(format, steps_.end() - steps_.begin());
  if (!problem.empty()) {
    problem += " End at step " + grouped(steps_.begin() + format.mostSteps) + " or earlier.";
  }
  problem_->setText(qs(problem));
  markProblem(*steps_.last, qs(problem));
  speed_->setEnabled(format.moves);
}

}  // namespace clockhand
