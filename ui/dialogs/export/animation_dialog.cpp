#include "ui/dialogs/export/animation_dialog.h"

#include <algorithm>
#include <string>

#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QSpinBox>

#include "core/base/text.h"
#include "ui/render/animation/animation_file.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

AnimationDialog::AnimationDialog(QWidget* parent, Position length, Position position)
    : SaveDialog(parent, "animation", Formats::animations, nullptr),
      unit_(named(new QComboBox, "Stops")),
      speed_(named(new QComboBox, "Speed")),
      title_(named(new QLineEdit, "Title")),
      problem_(named(errorLabel(), "Problem")) {
  constexpr Position excerpt = 20;
  const Position longestWhole =
      std::ranges::min(animationFormats(), {}, &AnimationFormat::mostSteps).mostSteps;
  const bool whole = length <= longestWhole;
  const Position first = whole ? 1 : std::clamp<Position>(position, 1, length - excerpt + 1);
  first_ = newStepBox("First step", first, length);
  last_ = newStepBox("Last step", whole ? length : first + excerpt - 1, length);
  unit_->addItems({"By action", "By reference"});
  unit_->setToolTip("Stop after each action, or only after each whole reference");
  for (const double speed : animationSpeeds) speed_->addItem(QString("%1×").arg(speed), speed);
  speed_->setCurrentIndex(speed_->findData(1.0));
  title_->setPlaceholderText("Leave it empty to name the policy");

  const auto addWidgets = [this](const QString& label, const QWidgetList& widgets) {
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets) row->addWidget(widget);
    if (widgets.size() > 1) row->addStretch();
    addRow(label, row);
  };
  addWidgets("Steps:", {first_, plainLabel("to"), last_, unit_, plainLabel("speed"), speed_});
  addWidgets("Title:", {title_});
  addWidgets({}, {problem_});

  connect(first_, &QSpinBox::valueChanged, this, &AnimationDialog::showFormatLimits);
  connect(last_, &QSpinBox::valueChanged, this, &AnimationDialog::showFormatLimits);
  onEndingChanged([this] { showFormatLimits(); });
}

AnimationOptions AnimationDialog::animationOptions() const {
  return {.begin = static_cast<Position>(std::min(first_->value(), last_->value()) - 1),
          .end = static_cast<Position>(std::max(first_->value(), last_->value())),
          .byAction = unit_->currentIndex() == 0,
          .speed = speed_->currentData().toDouble(),
          .title = title_->text().trimmed().toStdString()};
}

void AnimationDialog::accept() {
  if (problem_->text().isEmpty()) {
    SaveDialog::accept();
  } else {
    last_->setFocus();
  }
}

void AnimationDialog::showFormatLimits() {
  const AnimationFormat& format = *animationFormatOf("a" + chosenEnding().toStdString());
  const AnimationOptions chosen = animationOptions();
  std::string problem = stepLimitProblem(format, chosen.end - chosen.begin);
  if (!problem.empty()) {
    problem += " End at step " + grouped(chosen.begin + format.mostSteps) + " or earlier.";
  }
  problem_->setText(qs(problem));
  markProblem(*last_, qs(problem));
  speed_->setEnabled(format.moves);
}

}  // namespace clockhand
