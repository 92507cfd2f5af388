#include "ui/playback/rule_view.h"

#include <QPainter>

#include "ui/playback/stepper.h"
#include "ui/render/theme.h"
#include "ui/widgets/glossary.h"

namespace clockhand {

RuleView::RuleView(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Rule");

  connect(&stepper, &Stepper::timelinesChanged, this, &RuleView::readRule);
  connect(&stepper, &Stepper::substepChanged, this, &RuleView::light);
}

int RuleView::tallestLineOfStep(int width) const {
  return stepper_.ready() && stepper_.animation()
             ? rule_.tallestLine(*stepper_.animation(), font(), width)
             : 0;
}

void RuleView::paintEvent(QPaintEvent*) {
  QPainter painter(this);
  rule_.paint(painter, Theme::of(*this), width());
}

void RuleView::readRule() {
  rule_ = RuleText(shownRule(*stepper_.timeline()));
  QStringList lines;
  for (const RuleText::Row& row : rule_.rows()) lines.append(row.text);
  setToolTip(glossaryTip(lines.join('\n')));
}

void RuleView::light() {
  rule_.light(*stepper_.animation(), stepper_.substep());
  QStringList spoken;
  for (const RuleText::Row& row : rule_.rows()) {
    spoken.append((rule_.isLit(row.line) ? "now: " : "") + row.text);
  }
  setAccessibleDescription(spoken.join('\n'));
  Q_EMIT lit();
  update();
}

}  // namespace clockhand
