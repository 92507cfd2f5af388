#include "ui/playback/narration_list.h"

#include <algorithm>

#include "core/base/lists.h"
#include "ui/base/events.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/glossary.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr int padding = 1;
constexpr int wrapping = Qt::TextWordWrap;

QRect textBox(const QRect& line, const QFont& font) {
  return line.adjusted(QFontInfo(font).pixelSize() * 7 / 5, padding, -2, -padding);
}

}  // namespace

NarrationList::NarrationList(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Narration");
  setCursor(Qt::PointingHandCursor);
  letHeightFollowWidth(*this, {QSizePolicy::Ignored, QSizePolicy::Preferred});
  setToolTips(*this, [this](const QPoint& at) { return glossaryTip(lines_.value(lineAt(at))); });
  connect(&stepper, &Stepper::stepChanged, this, [this] {
    lines_ = qs(transformed(stepper_.animation()->lines(), &NarrationLine::sentence));
    updateGeometry();
  });
  connect(&stepper, &Stepper::substepChanged, this, &NarrationList::light);
}

std::vector<QRect> NarrationList::lineBoxes(int width, const QFont& font) const {
  std::vector<QRect> boxes;
  int top = 0;
  for (const QString& line : lines_) {
    const QRect room = textBox({0, top, width, QWIDGETSIZE_MAX}, font);
    boxes.emplace_back(
        0, top, width,
        QFontMetrics(font).boundingRect(room, wrapping, line).height() + 2 * padding);
    top += boxes.back().height();
  }
  return boxes;
}

int NarrationList::litLine() const {
  return lineOf(stepper_.substep());
}

int NarrationList::lineOf(int substep) const {
  if (lines_.isEmpty()) return -1;
  const std::vector<NarrationLine>& lines = stepper_.animation()->lines();
  return static_cast<int>(std::ranges::count_if(
             lines, [&](const NarrationLine& each) { return each.firstSubstep <= substep; })) -
         1;
}

int NarrationList::heightIn(const QFont& font, int width) const {
  return lines_.isEmpty() ? 0 : lineBoxes(width, font).back().bottom() + 1;
}

QSize NarrationList::sizeHint() const {
  return {20 * em(*this), heightForWidth(20 * em(*this))};
}

void NarrationList::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  SmoothPainter painter(this);
  const int lit = litLine();
  const int topInView = visibleRegion().boundingRect().top();
  for (int number = -1; const QRect& box : lineBoxes(width())) {
    // The end of a sentence whose start has scrolled away would only puzzle.
    if (++number != lit && box.top() + 2 * padding < topInView) continue;
    if (number == lit) drawBox(painter, box, 4, theme.accentFill);
    const QRect text = textBox(box, font());
    painter.setFont(font());
    painter.setPen(number > lit ? theme.muted : theme.text);
    painter.drawText(text, wrapping, lines_[number]);
    drawText(painter, QRectF(0, text.top(), text.left() - 2, fontMetrics().height()),
             QString::number(number + 1),
             {0.8 * em(*this), number == lit ? theme.accent : theme.muted, number == lit,
              Qt::AlignHCenter, 0.6 * em(*this)});
  }
}

void NarrationList::mousePressEvent(QMouseEvent* event) {
  const int line = lineAt(event->pos());
  if (line >= 0) stepper_.goToSubstep(stepper_.animation()->lines()[line].firstSubstep);
}

int NarrationList::lineAt(const QPoint& point) const {
  const std::vector<QRect> boxes = lineBoxes(width());
  const auto found =
      std::ranges::find_if(boxes, [&](const QRect& box) { return box.contains(point); });
  return found == boxes.end() ? -1 : static_cast<int>(found - boxes.begin());
}

void NarrationList::light() {
  update();
  const StepAnimation& animation = *stepper_.animation();
  const int substep = stepper_.substep();
  const QString spoken =
      qs(stepper_.byAction() && substep > 0 ? animation.sentenceAt(substep) : animation.summary());
  if (isVisible() && spoken != accessibleDescription()) announce(*this, spoken);
  setAccessibleDescription(spoken);
}

}  // namespace clockhand
