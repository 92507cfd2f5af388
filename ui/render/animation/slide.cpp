#include "ui/render/animation/slide.h"

#include <algorithm>

#include <QFontMetricsF>
#include <QTextOption>

#include "core/report/step_words.h"
#include "ui/render/drawing.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/stage_drawing.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr int slideEm = 15;
constexpr int leastSlidePixels = 7;
constexpr double slideGap = 10;
constexpr double cardHeading = 32;
constexpr double ruleWidth = 310;

int captionPixels(std::size_t panes) {
  return panes == 1 ? 20 : 17;
}

double wrappedHeight(const QString& text, int pixels, double width) {
  return QFontMetricsF(printFont(pixels))
      .boundingRect(QRectF(0, 0, width, 0), Qt::TextWordWrap, text)
      .height();
}

void paintSentence(QPainter& painter, const QRectF& box, const QString& sentence, int pixels) {
  while (pixels > leastSlidePixels && wrappedHeight(sentence, pixels, box.width()) > box.height()) {
    --pixels;
  }
  QTextOption wrapping(Qt::AlignCenter);
  wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  painter.setFont(printFont(pixels));
  painter.setPen(Theme::light().text);
  painter.drawText(box, sentence, wrapping);
}

void paintSlideCard(QPainter& painter, const QRectF& card) {
  drawBox(painter, card, 8, Theme::light().card, QPen(Theme::light().border));
}

QRectF headingOfCard(const QRectF& card) {
  return {card.left() + slideGap, card.top(), card.width() - 2 * slideGap, cardHeading};
}

QRectF bodyOfCard(const QRectF& card) {
  return card.adjusted(slideGap, cardHeading, -slideGap, -slideGap / 2);
}

// The remark on the right gets its room first.
void paintHeadingRow(QPainter& painter, QRectF row, const QString& heading, double pixels,
                     const QString& remark) {
  const Theme& theme = Theme::light();
  const double taken =
      drawText(painter, row, remark, {slideEm, theme.muted, false, Qt::AlignRight});
  row.setRight(row.right() - taken - slideGap);
  drawText(painter, row, heading, {pixels, theme.text, true, Qt::AlignLeft, 10});
}

}  // namespace

Slide::Plan::Plan(const Storyboard& storyboard) : title(storyboard.title()) {
  const std::size_t panes = storyboard.timelines().size();
  size = panes <= 2 ? QSize(960, 540) : QSize(1440, 810);
  countsDrop = panes <= 2 ? 0 : 20;
  const double width = size.width() - 2 * slideGap;
  heading = {1.5 * slideGap, 4, width - slideGap, 36};
  tape = {slideGap, heading.bottom(), width, Tape::heightInEm * slideEm + slideGap};

  const double pitch = (width + slideGap) / static_cast<double>(panes);
  const double captionWidth = pitch - 2 * slideGap;
  double captionHeight = 0;
  for (const Stop& stop : storyboard.stops()) {
    for (const QString& sentence : stop.sentences) {
      captionHeight =
          std::max(captionHeight, wrappedHeight(sentence, captionPixels(panes), captionWidth));
    }
  }
  captionHeight = std::clamp(captionHeight, 40.0, size.height() / 6.0);
  const double captionTop = size.height() - slideGap / 2 - captionHeight;
  const double top = tape.bottom() + slideGap;
  for (double left = slideGap; cards.size() < panes; left += pitch) {
    cards.emplace_back(left, top, pitch - slideGap, captionTop - slideGap / 2 - top);
    captions.emplace_back(left + slideGap / 2, captionTop, captionWidth, captionHeight);
  }
  if (panes > 1) return;
  rule = cards.front();
  rule.setLeft(rule.right() - ruleWidth);
  cards.front().setRight(rule.left() - slideGap);
}

QRectF Slide::Plan::stage(std::size_t pane) const {
  return bodyOfCard(cards[pane]).adjusted(0, countsDrop, 0, 0);
}

Slide::Slide(const Plan& plan, const Take& take) : plan_(plan), take_(take) {
  for (std::size_t pane = 0; pane < plan.cards.size(); ++pane) {
    stages_.push_back(take.stage(pane, plan.stage(pane).size(), printFont(slideEm)));
  }
}

void Slide::paintStill(QPainter& painter) const {
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setFont(printFont(slideEm));
  painter.fillRect(QRect({}, plan_.size), Theme::light().window);
  paintHeadingRow(painter, plan_.heading, plan_.title, 20, take_.stop.label);
  paintSlideCard(painter, plan_.tape);
  for (std::size_t pane = 0; pane < stages_.size(); ++pane) {
    paintSlideCard(painter, plan_.cards[pane]);
    const QRectF row = headingOfCard(plan_.cards[pane]);
    const QString& counts = take_.stop.counts[pane];
    paintHeadingRow(painter, row, qs(cacheHeading(*take_.timelines[pane])), slideEm,
                    plan_.countsDrop > 0 ? QString() : counts);
    if (plan_.countsDrop > 0)
      paintHeadingRow(painter, row.translated(0, plan_.countsDrop), {}, slideEm, counts);
    paintSentence(painter, plan_.captions[pane], take_.stop.sentences[pane],
                  captionPixels(stages_.size()));
  }
  if (!plan_.rule.isNull()) paintRule(painter);
}

void Slide::paintMoving(QPainter& painter, double progress) const {
  painter.setFont(printFont(slideEm));
  {
    const QRectF tape = plan_.tape.adjusted(slideGap, 0.7 * slideGap, -slideGap, 0);
    const PainterScope scope(painter);
    painter.translate(tape.topLeft());
    painter.setClipRect(QRectF({}, tape.size()));
    take_.tape(tape.width(), slideEm, progress).paint(painter, Theme::light());
  }
  for (std::size_t pane = 0; pane < stages_.size(); ++pane) {
    const PainterScope scope(painter);
    painter.translate(plan_.stage(pane).topLeft());
    stages_[pane].paint(painter, Theme::light(), take_.stageMoves(pane) ? progress : 1);
  }
}

void Slide::paintRule(QPainter& painter) const {
  paintSlideCard(painter, plan_.rule);
  paintHeadingRow(painter, headingOfCard(plan_.rule), "The rule", slideEm, {});
  const QRect body = bodyOfCard(plan_.rule).toRect();
  const RuleText rule = take_.rule(0);
  int pixels = slideEm;
  while (pixels > leastSlidePixels &&
         rule.height(printFont(pixels), body.width()) > body.height()) {
    --pixels;
  }
  const PainterScope scope(painter);
  painter.translate(body.topLeft());
  painter.setFont(printFont(pixels));
  rule.paint(painter, Theme::light(), body.width());
}

}  // namespace clockhand
