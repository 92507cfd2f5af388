#include "ui/render/tape.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/report/narration/step_words.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/entry_labels.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// Short traces close up a little, if that shows them whole.
double chipPitch(const Trace& trace, double width, double em) {
  const int nameLength = typicalStepLength(trace) + (trace.writeCount() > 0 ? 2 : 0);
  const double least = std::max(nameLength * 0.7 + 1.2, 2.9) * em;
  const double usual = std::max(least + 0.4 * em, 4.1 * em);
  const double fitting = width / std::max<Position>(trace.length(), 1);
  return fitting >= least ? std::min(fitting, usual) : usual;
}

// The present step stays in the middle, unless an end of the trace is in view.
double firstChipShown(Position length, double shown, double present) {
  const double spare = length - shown;
  return spare <= 0.001 ? spare / 2 : std::clamp(present - 0.5 - shown / 2, 0.0, spare);
}

bool variesInSize(const TimelinePtr& timeline) {
  return timeline->spec().info().variableSize;
}

}  // namespace

Tape::Tape(std::vector<TimelinePtr> timelines, double width, double em, Position position,
           double time)
    : timelines_(std::move(timelines)),
      width_(width),
      em_(em),
      position_(position),
      pitch_(chipPitch(trace(), width, em)),
      firstShown_(
          firstChipShown(trace().length(), width / pitch_, position - (1 - std::min(time, 1.0)))),
      top_(std::ranges::any_of(timelines_, variesInSize) ? 1.2 * em : 1) {}

void Tape::follow(const StepAnimation& animation, int substep) {
  const Replay& replay = animation.replay();
  const int done = std::min(substep, animation.length());
  const auto events =
      std::span(replay.events).first(done == 0 ? 0 : animation.substeps()[done - 1].end);
  searching_ |= done > 0 && replay.step.hasPage() && !findEvent(events, Event::Kind::hit) &&
                !findEvent(events, Event::Kind::miss);
  if (span_ || !replay.before.gauge || !replay.before.gauge->spansReferences) return;
  if (findEvent(events, Event::Kind::flush)) return;
  span_ = replay.before.gauge;
  spanEnd_ = animation.length() == 0 ? position_ : replay.index;
  // A step's first gauge event has the value that the policy acts on.
  if (const Event* change = findEvent(events, Event::Kind::gauge)) {
    span_->level = change->level;
    ++spanEnd_;
    spanIsPast_ = std::ranges::any_of(events, [&](const Event& event) {
      return event.kind == Event::Kind::gauge && event.level != change->level;
    });
  }
}

QRectF Tape::chipRect(Position index) const {
  return {(index - firstShown_) * pitch_ + 0.2 * em_, top_, pitch_ - 0.4 * em_,
          std::min(2.5 * em_, 2.75 * em_ - top_)};
}

QRectF Tape::captionRect(Position index) const {
  const QRectF chip = chipRect(index);
  return {chip.left() - 0.2 * em_, chip.bottom() + 0.15 * em_, pitch_, 1.2 * em_};
}

Position Tape::indexAt(double x) const {
  const double index = std::floor(firstShown_ + x / pitch_);
  return index >= 0 && index < trace().length() ? static_cast<Position>(index) : never;
}

void Tape::paint(QPainter& painter, const Theme& theme) const {
  paintChips(painter, [&](Position index) { paintChip(painter, theme, index); });
  paintBracket(painter, theme);
}

void Tape::paintBracket(QPainter& painter, const Theme& theme) const {
  if (!span_ || spanEnd_ == 0 || span_->level < 1) return;
  Position first = spanEnd_;
  double left = span_->level;
  while (left >= 1 && first > 0 && chipRect(first).left() > 0) {
    left -= trace().steps()[--first].hasPage() ? 1 : 0;
  }
  // It stays open where it goes on, out of view or into the start.
  const QRectF span(
      QPointF(chipRect(first).left() - (left >= 1 ? 0.8 : 0.12) * em_, top_ - 0.2 * em_),
      QPointF(chipRect(spanEnd_ - 1).right() + 0.12 * em_, top_ + 0.7 * em_));
  QPolygonF line{span.bottomRight(), span.topRight(), span.topLeft()};
  if (left < 1) line.append(span.bottomLeft());
  const PainterScope scope(painter);
  painter.setPen(QPen(theme.accent, 2));
  painter.drawPolyline(line);

  const QString label = qs(span_->label) + (spanIsPast_ ? ": was " : ": ") + qs(span_->levelText());
  const TextStyle type{0.8 * em_, theme.accent, true};
  const double width = std::min(textWidth(label, painter.font(), type.pixels, true) + 2, width_);
  const double middle = (std::max(span.left(), 0.0) + span.right()) / 2;
  drawText(painter, {std::clamp(middle - width / 2, 0.0, width_ - width), 0, width, span.top() - 1},
           label, type);
}

void Tape::paintChips(QPainter& painter, const std::function<void(Position)>& paintOne) const {
  const PainterScope scope(painter);
  for (auto index = static_cast<Position>(std::max(0.0, firstShown_)); index < trace().length();
       ++index) {
    const QRectF chip = chipRect(index);
    if (chip.left() > width_) break;
    // A chip that is cut by an edge fades, to say that the tape goes on.
    const double outside = std::max({0.0, -chip.left(), chip.right() - width_}) / chip.width();
    painter.setOpacity(outside > 0 ? std::max(0.0, 0.7 - outside) : 1);
    paintOne(index);
  }
}

void Tape::paintChip(QPainter& painter, const Theme& theme, Position index) const {
  const QRectF chip = chipRect(index);
  const bool present = index + 1 == position_;
  const bool judged =
      index < position_ && trace().steps()[index].hasPage() && !(present && searching_);
  const auto hits = [&](const TimelinePtr& timeline) {
    return timeline->outcomes()[index].has(Outcome::hit);
  };

  QColor fill = theme.well;
  if (judged && std::ranges::all_of(timelines_, hits)) fill = theme.hitFill;
  if (judged && std::ranges::none_of(timelines_, hits)) fill = theme.missFill;
  const bool disputed = judged && fill == theme.well;
  drawBox(painter, chip, 0.55 * em_, present ? theme.accent : fill,
          disputed ? QPen(theme.accent, 1.5) : QPen(Qt::NoPen));
  drawText(painter, chip.adjusted(3, 0, -3, 0), qs(stepText(trace(), index)),
           {std::min(1.3 * em_, 0.72 * chip.height()), present ? theme.onAccent : theme.text,
            present, Qt::AlignHCenter, 0.8 * em_});

  QRectF below = captionRect(index);
  if (index == position_) drawText(painter, below, "next", {0.8 * em_, theme.muted});
  if (!judged) return;
  const auto panes = static_cast<double>(timelines_.size());
  const bool inWords = panes == 1 && pitch_ > 3.3 * em_;
  if (!inWords)
    below =
        QRectF(below.center().x() - panes * 0.37 * em_, below.top(), 0.74 * em_, below.height());
  for (const TimelinePtr& timeline : timelines_) {
    const bool hit = hits(timeline);
    // Where there are levels, a hit has its level in place of the tick.
    const bool ofLevel = levelOfHit(*timeline, index) > 0;
    const QString words = qs(outcomeText(*timeline, index));
    const QString sign = ofLevel ? words.mid(1, 1) : hit ? "✓" : "✕";
    const QString mark = ofLevel && panes == 1 ? words : inWords ? sign + " " + words : sign;
    drawText(painter, panes == 1 ? captionRect(index) : below.adjusted(-4, 0, 4, 0), mark,
             {0.82 * em_, hit ? theme.hit : theme.miss, present, Qt::AlignHCenter, 0.7 * em_});
    below.translate(below.width(), 0);
  }
}

}  // namespace clockhand
