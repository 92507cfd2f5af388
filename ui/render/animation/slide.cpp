#include "ui/render/animation/slide.h"

#include <algorithm>

#include <fmt/format.h>

#include <QFontMetricsF>
#include <QTextOption>

#include "core/base/text.h"
#include "core/engine/hierarchy.h"
#include "core/report/narration/step_words.h"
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
constexpr double ruleWidth = 430;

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
      drawText(painter, row, remark, {slideEm + 1, theme.text, false, Qt::AlignRight});
  row.setRight(row.right() - taken - slideGap);
  drawText(painter, row, heading, {pixels, theme.text, true, Qt::AlignLeft, 10});
}

std::string missesText(std::uint64_t misses) {
  return counted(misses, "miss", "misses");
}

// "FIFO with 3 frames has the fewest misses: 9 against 10."
QString verdictOf(const Storyboard& storyboard) {
  const std::vector<TimelinePtr>& caches = storyboard.timelines();
  const auto missesOf = [&](const TimelinePtr& cache) {
    return cache->tallyAt(storyboard.end()).misses;
  };
  const std::uint64_t fewest = missesOf(std::ranges::min(caches, {}, missesOf));
  std::vector<std::string> best;
  std::vector<std::string> others;
  for (const TimelinePtr& cache : caches) {
    if (missesOf(cache) == fewest) {
      best.push_back(cache->spec().title() + " with " +
                     cache->spec().hierarchy().sizeText(cache->frames()));
    } else {
      others.push_back(grouped(missesOf(cache)));
    }
  }
  if (others.empty())
    return caches.size() == 1 ? QString() : qs("Each has " + missesText(fewest) + ".");
  return qs(fmt::format(
      "{} {} {} misses: {} against {}.", listed(best), best.size() == 1 ? "has" : "have",
      caches.size() == 2 ? "fewer" : "the fewest", grouped(fewest), listed(others)));
}

}  // namespace

Slide::Plan::Plan(const Storyboard& storyboard) : title(storyboard.title()) {
  const std::size_t panes = storyboard.timelines().size();
  size = panes == 1 ? QSize(960, 540) : panes == 2 ? QSize(1200, 675) : QSize(1440, 810);
  countsDrop = panes <= 2 ? 0 : 20;
  const double width = size.width() - 2 * slideGap;
  heading = {1.5 * slideGap, 4, width - slideGap, 36};
  tape = {slideGap, heading.bottom(), width, Tape::heightInEm * slideEm + slideGap};

  const double pitch = (width + slideGap) / static_cast<double>(panes);
  const double captionWidth = pitch - 2 * slideGap;
  double captionHeight = 0;
  for (const Keyframe& keyframe : storyboard.keyframes()) {
    for (const QString& sentence : keyframe.sentences) {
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
  if (panes == 1) {
    rule = cards.front();
    rule.setLeft(rule.right() - ruleWidth);
    cards.front().setRight(rule.left() - slideGap);
  }

  const auto isSmall = [](const TimelinePtr& cache) {
    return cache->frameCount() <= GrowingTable::mostFrames;
  };
  if (!std::ranges::all_of(storyboard.timelines(), isSmall)) return;
  // Each stands at the foot of its card, or of the rule's, and all have one height.
  const QRectF& holder = panes == 1 ? rule : cards.front();
  double height = 0;
  for (const TimelinePtr& timeline : storyboard.timelines()) {
    height = std::max(height,
                      tables.emplace_back(timeline, storyboard.begin(), storyboard.end()).height());
  }
  height = std::min(height * size.width() / 1200, 0.45 * holder.height());
  for (const QRectF& card : panes == 1 ? std::vector{rule} : cards)
    tableAreas.emplace_back(card.left(), card.bottom() - height, card.width(), height);
}

QRectF Slide::Plan::stage(std::size_t pane) const {
  const double taken = rule.isNull() && !tables.empty() ? tableAreas[pane].height() - slideGap : 0;
  return bodyOfCard(cards[pane]).adjusted(0, countsDrop, 0, -taken);
}

void Slide::paintResult(QPainter& painter, const Plan& plan, const Storyboard& storyboard) {
  const Theme& theme = Theme::light();
  const std::vector<TimelinePtr>& caches = storyboard.timelines();
  const Trace& trace = caches.front()->trace();
  const bool whole = storyboard.end() == trace.length();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setFont(printFont(slideEm));
  painter.fillRect(QRect({}, plan.size), theme.window);
  paintHeadingRow(
      painter, plan.heading, plan.title, 20,
      whole ? "The result" : qs("The result up to " + stepNumber(trace, storyboard.end() - 1)));

  const QString verdict = verdictOf(storyboard);
  const double unit = plan.size.height() / 27.0;
  QRectF rest(
      plan.tape.topLeft(),
      QPointF(plan.tape.right(), plan.size.height() - (verdict.isEmpty() ? slideGap : 3 * unit)));
  paintSentence(painter, {rest.bottomLeft(), QSizeF(rest.width(), 3 * unit)}, verdict,
                qRound(1.2 * unit));
  // A row for each cache: its counts, and beside them its table.
  rest.setHeight((rest.height() + slideGap) / static_cast<double>(caches.size()) - slideGap);
  for (std::size_t pane = 0; pane < caches.size();
       ++pane, rest.translate(0, rest.height() + slideGap)) {
    paintSlideCard(painter, rest);
    QRectF words = rest.adjusted(slideGap, 0, -slideGap, 0);
    QRectF table = words;
    if (!plan.tables.empty() && caches.size() == 1) {
      words.setHeight(8 * unit);
      table.setTop(words.bottom());
    } else if (!plan.tables.empty()) {
      words.setWidth(12 * unit);
      table.setLeft(words.right());
    }
    if (!plan.tables.empty()) plan.tables[pane].paint(painter, table, storyboard.end(), 0.65);
    const auto [hits, misses] = caches[pane]->tallyAt(storyboard.end());
    const auto line = [&](double offset, const std::string& text, double pixels, const QColor& ink,
                          bool bold) {
      drawText(painter,
               boxAround(words.center() + QPointF(0, offset * unit), {words.width(), 3 * unit}),
               qs(text), {pixels * unit, ink, bold, Qt::AlignHCenter, leastSlidePixels});
    };
    line(-1.8, cacheHeading(*caches[pane]), 1, theme.text, true);
    line(0, missesText(misses), 2, theme.miss, true);
    line(1.8,
         fmt::format("{}; hit ratio {}%", counted(hits, "hit"), percentText(hits, hits + misses)),
         0.9, theme.text, false);
  }
}

Slide::Slide(const Plan& plan, const SubstepView& view) : plan_(plan), view_(view) {
  for (std::size_t pane = 0; pane < plan.cards.size(); ++pane) {
    stages_.push_back(view.stage(pane, plan.stage(pane).size(), printFont(slideEm)));
  }
}

void Slide::paintStill(QPainter& painter) const {
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setFont(printFont(slideEm));
  painter.fillRect(QRect({}, plan_.size), Theme::light().window);
  paintHeadingRow(painter, plan_.heading, plan_.title, 20, view_.keyframe.label);
  paintSlideCard(painter, plan_.tape);
  for (std::size_t pane = 0; pane < stages_.size(); ++pane) {
    paintSlideCard(painter, plan_.cards[pane]);
    const QRectF row = headingOfCard(plan_.cards[pane]);
    const QString& counts = view_.keyframe.counts[pane];
    paintHeadingRow(painter, row, qs(cacheHeading(*view_.timelines[pane])), slideEm,
                    plan_.countsDrop > 0 ? QString() : counts);
    if (plan_.countsDrop > 0)
      paintHeadingRow(painter, row.translated(0, plan_.countsDrop), {}, slideEm, counts);
    paintSentence(painter, plan_.captions[pane], view_.keyframe.sentences[pane],
                  captionPixels(stages_.size()));
  }
  if (!plan_.rule.isNull()) paintRule(painter);
  for (std::size_t pane = 0; pane < plan_.tables.size(); ++pane)
    plan_.tables[pane].paint(painter, plan_.tableAreas[pane], view_.done(),
                             plan_.size.width() / 1350.0);
}

void Slide::paintMoving(QPainter& painter, double progress) const {
  painter.setFont(printFont(slideEm));
  {
    const QRectF tape = plan_.tape.adjusted(slideGap, 0.7 * slideGap, -slideGap, 0);
    const PainterScope scope(painter);
    painter.translate(tape.topLeft());
    painter.setClipRect(QRectF({}, tape.size()));
    view_.tape(tape.width(), slideEm, progress).paint(painter, Theme::light());
  }
  for (std::size_t pane = 0; pane < stages_.size(); ++pane) {
    const PainterScope scope(painter);
    painter.translate(plan_.stage(pane).topLeft());
    stages_[pane].paint(painter, Theme::light(), view_.stageMoves(pane) ? progress : 1);
  }
}

void Slide::paintRule(QPainter& painter) const {
  paintSlideCard(painter, plan_.rule);
  paintHeadingRow(painter, headingOfCard(plan_.rule), "The rule", slideEm, {});
  QRect body = bodyOfCard(plan_.rule).toRect();
  if (!plan_.tables.empty()) body.setBottom(qRound(plan_.tableAreas.front().top() + slideGap / 2));
  const RuleText rule = view_.rule(0);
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
