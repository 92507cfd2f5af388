#include "ui/playback/frame_table_view.h"

#include <algorithm>
#include <cmath>

#include <QScrollBar>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/base/events.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/stage/entry_labels.h"
#include "ui/render/tape.h"
#include "ui/render/theme.h"
#include "ui/widgets/column_pager.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

// Heights, in ems.
constexpr double numberHeight = 1.0;
constexpr double footHeight = 1.3;  // The outcome and the victim have one each.
constexpr double factHeight = 1.1;
constexpr double headHeight = numberHeight + 0.3;  // And a row.

// The first place to show: as near to `first` as brings `place` among the `shown`, with `margin` to
// spare after it.
int revealing(int first, int place, int shown, int margin) {
  if (place < first || place >= first + shown + margin) return place - shown / 2;
  return place + margin >= first + shown ? std::min(place, place + margin + 1 - shown) : first;
}

}  // namespace

FrameTableView::FrameTableView(Stepper& stepper)
    : stepper_(stepper), pager_(new ColumnPager([this](int direction) {
        showFrom(firstPlace_ + direction * std::max(1, columnsShown() - 1));
      })) {
  pager_->setParent(this);  // In the corner above the frames' labels.
  setAccessibleName("Frame table");
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::TabFocus);
  viewport()->setCursor(Qt::PointingHandCursor);
  setToolTips(*viewport(), [this](const QPoint& point) { return toolTipAt(point); });
  onRoomChanged(*viewport(), [this] {
    if (!window_) return;
    fitRows();
    follow();
  });
  connect(&stepper, &Stepper::timelinesChanged, this, &FrameTableView::readTimeline);
  connect(&stepper, &Stepper::stepChanged, this, &FrameTableView::follow);
  connect(&stepper, &Stepper::substepChanged, viewport(), qOverload<>(&QWidget::update));
}

QRectF FrameTableView::columnRect(Position index) const {
  return {labelWidth() + (static_cast<double>(index) + lead() - firstPlace_) * pitch(), 1, pitch(),
          rowTop(rowsShown()) + footHeights() * em(*this)};
}

int FrameTableView::heightFor(std::uint32_t frames, int unit) const {
  return static_cast<int>(
      std::ceil((headHeight + footHeights() + (frames + 1) * rowHeight_) * unit));
}

std::uint32_t FrameTableView::mostFrames() const {
  return std::ranges::max(transformed(stepper_.timelines(),
                                      [](const TimelinePtr& each) { return each->frameCount(); }));
}

QString FrameTableView::legend() const {
  QStringList lines;
  if (picture().hasRings()) lines.append("▸ the hand");
  if (!picture().bitName.empty()) lines.append("₀ ₁ " + qs(picture().bitName));
  if (noteWidth() > 0) lines.append("( ) " + qs(picture().noteName));
  if (stepper_.timeline()->spec().levelCount() > 1) lines.append("L1, L2: level of the hit");
  if (stepper_.trace().hasWrites()) lines.append("* dirty");
  return lines.join('\n');
}

QSize FrameTableView::minimumSizeHint() const {
  return {10 * em(*this),
          static_cast<int>(std::ceil((headHeight + 2 * rowHeight_ + 2 * footHeight) * em(*this)))};
}

Position FrameTableView::filledCount() const {
  return stepper_.quiz() ? stepper_.reach() : stepper_.position();
}

void FrameTableView::paintEvent(QPaintEvent*) {
  if (!window_) return;
  SmoothPainter painter(viewport());
  paintLabels(painter);
  if (start_ && firstPlace_ == 0) paintStart(painter);
  for (Position index = firstColumn(); index < endColumn(); ++index) paintColumn(painter, index);
}

void FrameTableView::mousePressEvent(QMouseEvent* event) {
  const Position index = indexAt(event->position().x());
  if (index != never) stepper_.goTo(index + 1);
}

void FrameTableView::readTimeline() {
  window_.emplace(stepper_.timeline());
  rowHeight_ = mostFrames() > 6 ? 1.35 : 1.6;
  const Picture first = Playhead(stepper_.timeline()).cache().picture();
  start_.reset();
  if (first.held() > 0) start_ = StepRecord{.after = first};
  nameLength_ = typicalStepLength(stepper_.trace());
  facts_ = factsOfStep(*stepper_.timeline(), 0, noSlot, {});
  // The first fact is the column's heading already. With tags, the page is implied by tag and set.
  if (stepper_.trace().keepsAddresses()) facts_.erase(facts_.begin());
  if (hasTags(*stepper_.timeline()))
    std::erase_if(facts_, [](const StepFact& fact) { return fact.key == "page"; });
  if (hasTags(*stepper_.timeline()))
    nameLength_ = std::max(nameLength_, EntryLabels(*stepper_.animation()).typicalNameLength() -
                                            (picture().bitName.empty() ? 2 : 1));
  if (const auto& times = stepper_.timeline()->spec().hierarchy().times)
    nameLength_ = std::max(nameLength_, static_cast<int>(times->miss.groupedText().size()) * 2 / 3);
  fitRows();
  showFrom(firstPlace_);
}

void FrameTableView::showFrom(int place) {
  const int last = std::max(0, static_cast<int>(stepper_.length()) + lead() - columnsShown());
  firstPlace_ = std::clamp(place, 0, last);
  pager_->offer(firstPlace_ > 0, firstPlace_ < last);
  pager_->setGeometry({{0, 1}, pager_->sizeHint()});
  viewport()->update();
}

void FrameTableView::fitRows() {
  verticalScrollBar()->setRange(0,
                                static_cast<int>(window_->timeline().frameCount()) - rowsShown());
  verticalScrollBar()->setPageStep(std::max(1, rowsShown()));
}

void FrameTableView::follow() {
  const Position index = std::max<Position>(stepper_.position(), 1) - 1;
  const int place = stepper_.position() == 0 ? 0 : static_cast<int>(index) + lead();
  showFrom(revealing(firstPlace_, place, columnsShown(), 2));
  const StepRecord* column = filledColumn(index);
  const Frame touched = column ? column->touched : 0;
  if (QScrollBar& bar = *verticalScrollBar(); touched != noSlot) {
    bar.setValue(revealing(bar.value(), static_cast<int>(touched), rowsShown(), 0));
  }

  QStringList spoken;
  if (start_ && !column) {
    for (int row = 0; row < rowsShown(); ++row) {
      spoken.append((row == 0 ? "start: " : "") + inWords(*start_, topFrame() + row));
    }
  }
  if (column) {
    spoken.append(inWords(index, noSlot));
    for (int row = 0; row < rowsShown(); ++row) spoken.append(inWords(index, topFrame() + row));
  }
  setAccessibleDescription(spoken.join("; "));
  viewport()->update();
}

const Picture& FrameTableView::picture() const {
  return stepper_.animation()->replay().before;
}

// In ems; 0 if the policy keeps no notes.
double FrameTableView::noteWidth() const {
  if (picture().noteStyle == Picture::NoteStyle::none) return 0;
  const bool counts = picture().noteStyle == Picture::NoteStyle::number;
  const std::string widest =
      picture().noteText(counts ? 1 : widestNote(picture(), stepper_.trace()));
  return 0.46 * static_cast<double>(widest.size()) + 0.7;
}

double FrameTableView::labelWidth() const {
  QString widest = labelOf(std::max(window_->timeline().frameCount(), 1U) - 1);
  for (const StepFact& fact : facts_) {
    if (std::ssize(fact.title) > widest.size()) widest = qs(fact.title);
  }
  return std::max(textWidth(widest, font(), 0.85 * em(*this)) + 0.6 * em(*this),
                  pager_->sizeHint().width() + 2.0);
}

// Wide enough for a name with its marks, and for the step's number. Short traces close up a
// little, if that shows them whole.
double FrameTableView::pitch() const {
  const double marks = (picture().hasRings() ? 0.6 : 0) + (picture().bitName.empty() ? 0 : 0.5) +
                       noteWidth() + (stepper_.trace().hasWrites() ? 0.7 : 0);
  const double digits = std::floor(std::log10(std::max<Position>(stepper_.length(), 1))) + 1;
  const double least =
      std::max({nameLength_ * 0.68 + 1.0 + marks, 0.47 * digits + 0.6, 2.1}) * em(*this);
  const double usual = std::max(least, 3.6 * em(*this));
  const double fitting = (viewport()->width() - labelWidth() - 2) / (stepper_.length() + lead());
  return fitting >= least ? std::min(fitting, usual) : std::max(least, 3.0 * em(*this));
}

double FrameTableView::rowTop(int row) const {
  return (numberHeight + (row + 1) * rowHeight_) * em(*this) + 1;
}

int FrameTableView::columnsShown() const {
  return std::max(1, static_cast<int>((viewport()->width() - labelWidth() - 1) / pitch()));
}

int FrameTableView::rowsShown() const {
  const double room =
      static_cast<double>(viewport()->height()) / em(*this) - headHeight - footHeights();
  return std::min(std::max(1, static_cast<int>(room / rowHeight_ + 0.01) - 1),
                  static_cast<int>(window_->timeline().frameCount()));
}

Position FrameTableView::firstColumn() const {
  return std::max(0, firstPlace_ - lead());
}

Position FrameTableView::endColumn() const {
  return std::min<Position>(stepper_.length(), firstPlace_ + columnsShown() - lead());
}

Frame FrameTableView::topFrame() const {
  return verticalScrollBar()->value();
}

double FrameTableView::footHeights() const {
  return 2 * footHeight + static_cast<double>(facts_.size()) * factHeight;
}

// "frame 3", "set 1, frame 3"
QString FrameTableView::labelOf(Frame frame) const {
  const PolicySpec& spec = window_->timeline().spec();
  const QString label = qs(spec.frameLabel(frame));
  return spec.ways() ? QString("set %1, %2").arg(frame / *spec.ways()).arg(label) : label;
}

QString FrameTableView::nameOf(PageId page) const {
  return qs(entryText(window_->timeline(), page));
}

// A star marks one that was written back.
QString FrameTableView::victimsOf(const StepRecord& column) const {
  constexpr std::size_t mostNamed = 4;
  if (column.evicted.size() > mostNamed) return qs(counted(column.evicted.size(), "page"));
  QStringList names;
  for (const PageId page : column.evicted) {
    const bool written = contains(column.writtenBack, page);
    names.append(nameOf(page) + (written ? "*" : ""));
  }
  return names.join(", ");
}

Position FrameTableView::indexAt(double x) const {
  if (!window_) return never;
  const double place = std::floor((x - labelWidth()) / pitch());
  const double index = place + firstPlace_ - lead();
  return index >= firstColumn() && index < endColumn() ? static_cast<Position>(index) : never;
}

// Null for a step that is yet to come, or out of view.
const StepRecord* FrameTableView::filledColumn(Position index) {
  const Position end = std::min(filledCount(), endColumn());
  if (index < firstColumn() || index >= end) return nullptr;
  window_->cover(firstColumn(), end);
  return &window_->column(index);
}

QString FrameTableView::toolTipAt(const QPoint& point) {
  const Position index = indexAt(point.x());
  if (index == never) return {};
  const double row = std::floor((point.y() - rowTop(0)) / (rowHeight_ * em(*this)));
  const Frame frame = row >= 0 && row < rowsShown() ? topFrame() + static_cast<Frame>(row) : noSlot;
  return plainToolTip(inWords(index, frame));
}

// The step itself for noSlot, else that frame after it.
QString FrameTableView::inWords(Position index, Frame frame) {
  const StepRecord* column = filledColumn(index);
  if (column && frame != noSlot) return inWords(*column, frame);
  QString text = qs(stepLabel(stepper_.trace(), index));
  if (!column || !column->step.hasPage()) return text;
  text += ", " + qs(outcomeText(window_->timeline(), index));
  for (const StepFact& fact : facts_)
    text +=
        qs(", " + fact.title + " " + findBy(column->facts, fact.key, &StepFact::key)->cell.text);
  return column->evicted.empty() ? text : text + ", victim " + victimsOf(*column);
}

QString FrameTableView::inWords(const StepRecord& column, Frame frame) const {
  const Picture::Entry entry = column.after.frame(frame);
  QString text = labelOf(frame) + ": " + (entry.empty() ? "empty" : nameOf(entry.page));
  if (!entry.empty() && !picture().bitLetter.empty()) {
    text += ", " + qs(picture().bitLetter) + (entry.referenced ? " 1" : " 0");
  }
  if (!entry.empty() && noteWidth() > 0) {
    text += ", " + qs(picture().noteName) + " " + qs(picture().noteText(entry.note));
  }
  if (entry.dirty) text += ", dirty";
  return column.after.hasRings() && column.after.hasHandAt(frame) ? text + ", hand" : text;
}

void FrameTableView::paintLabels(QPainter& painter) const {
  const double unit = em(*this);
  const TextStyle type{0.85 * unit, Theme::of(*this).muted, false, Qt::AlignRight};
  const double width = labelWidth() - 0.4 * unit;
  for (int row = 0; row < rowsShown(); ++row) {
    const Frame frame = topFrame() + row;
    const QRectF box(0, rowTop(row), width, rowHeight_ * unit);
    drawText(painter, box, labelOf(frame).section(", ", -1), type);
    if (picture().sets.empty() || (row > 0 && frame % picture().ways() != 0)) continue;
    // A set is named once, under a line that separates it from the one above.
    drawText(painter, box, labelOf(frame).section(", ", 0, 0),
             {0.8 * unit, Theme::of(*this).text, true, Qt::AlignLeft});
    painter.setPen(Theme::of(*this).outline);
    if (frame % picture().ways() == 0) {
      painter.drawLine(box.topLeft(), QPointF(columnRect(endColumn()).left(), box.top()));
    }
  }
  const QRectF foot(0, rowTop(rowsShown()), width, footHeight * unit);
  drawText(painter, foot, "hit?", type);
  drawText(painter, foot.translated(0, foot.height()), "victim", type);
  QRectF line(0, foot.top() + 2 * foot.height(), width, factHeight * unit);
  for (const StepFact& fact : facts_) {
    drawText(painter, line, qs(fact.title == "TLB" ? fact.title : lowercase(fact.title)), type);
    line.translate(0, line.height());
  }
}

void FrameTableView::paintColumn(QPainter& painter, Position index) {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const QRectF whole = columnRect(index);
  const auto band = [&](double top, double height) {
    return QRectF(whole.left(), top, whole.width(), height * unit).adjusted(2, 1, -2, -1);
  };
  // It shows the cache after the step, so it waits for the step's last action.
  const bool early =
      index + 1 == stepper_.position() && stepper_.substep() < stepper_.animation()->length();
  const StepRecord* column = early ? nullptr : filledColumn(index);
  drawText(painter, band(2, numberHeight), QString::number(index + 1), {0.72 * unit, theme.muted});
  drawText(painter, band(rowTop(-1), rowHeight_), qs(stepText(stepper_.trace(), index)),
           {unit, column ? theme.text : theme.muted, true, Qt::AlignHCenter, 0.7 * unit});
  for (int row = 0; row < rowsShown(); ++row) {
    const QRectF box = band(rowTop(row), rowHeight_);
    if (column) {
      paintCell(painter, box, *column, topFrame() + row);
    } else {
      drawBox(painter, box, 4, blend(theme.card, theme.well, 0.5));
    }
  }
  const std::optional<Stepper::Quiz>& quiz = stepper_.quiz();
  if (quiz && quiz->asking && index == quiz->reach) {
    drawBox(painter, whole.adjusted(2, 0, 0, 0), 5, translucent(theme.accent, 0.13F));
    drawText(painter, band(rowTop(rowsShown()), footHeight), "?", {unit, theme.accent, true});
  }
  if (index + 1 == stepper_.position() && stepper_.substep() > 0) {
    drawBox(painter, whole, 5, Qt::transparent, QPen(theme.accent, 1.5));
  }
  if (!column) return;

  const QRectF foot = band(rowTop(rowsShown()), footHeight);
  const bool hit = column->outcome.has(Outcome::hit);
  if (column->step.hasPage()) {
    // In a quiz ✓ means a right answer, so it is not used for a hit.
    const QString words = qs(outcomeText(window_->timeline(), index));
    const bool ofLevel = levelOfHit(window_->timeline(), index) > 0;
    const QString sign = ofLevel ? words.left(2) : hit ? "✓" : "✕";
    drawText(painter, foot, quiz ? words : sign,
             {0.9 * unit, hit ? theme.hit : theme.miss, false, Qt::AlignHCenter, 0.6 * unit});
  }
  drawText(painter, foot.translated(0, footHeight * unit), victimsOf(*column),
           {0.9 * unit, theme.miss, false, Qt::AlignHCenter, 0.6 * unit});
  QRectF line(whole.left(), rowTop(rowsShown()) + 2 * footHeight * unit, whole.width(),
              factHeight * unit);
  for (const StepFact& fact : facts_) {
    const Cell& cell = findBy(column->facts, fact.key, &StepFact::key)->cell;
    const QColor& ink = cell.tone == Cell::Tone::hit    ? theme.hit
                        : cell.tone == Cell::Tone::miss ? theme.miss
                                                        : theme.text;
    drawText(painter, line, qs(cell.text), {0.85 * unit, ink, false, Qt::AlignHCenter, 0.6 * unit});
    line.translate(0, line.height());
  }
}

void FrameTableView::paintStart(QPainter& painter) const {
  const double unit = em(*this);
  const auto rowBox = [&](int row) {
    return QRectF(labelWidth(), rowTop(row), pitch(), rowHeight_ * unit).adjusted(2, 1, -2, -1);
  };
  drawText(painter, rowBox(-1), "start",
           {0.9 * unit, Theme::of(*this).muted, true, Qt::AlignHCenter, 0.7 * unit});
  for (int row = 0; row < rowsShown(); ++row)
    paintCell(painter, rowBox(row), *start_, topFrame() + row);
}

void FrameTableView::paintCell(QPainter& painter, const QRectF& box, const StepRecord& column,
                               Frame frame) const {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const bool touched = column.touched == frame;
  const QColor& outcome = column.outcome.has(Outcome::hit) ? theme.hitFill : theme.missFill;
  drawBox(painter, box, 4, touched ? outcome : theme.well);
  if (column.after.hasRings() && column.after.hasHandAt(frame)) {
    drawText(painter, box.adjusted(1, 0, 0, 0), "▸", {unit, theme.accent, false, Qt::AlignLeft});
  }
  const Picture::Entry entry = column.after.frame(frame);
  if (entry.empty()) return;
  const bool hasBit = !picture().bitName.empty();
  const double side = hasBit ? 0.55 * unit : 1;
  const QRectF note(box.right() - side - noteWidth() * unit, box.top(), noteWidth() * unit,
                    box.height());
  if (noteWidth() > 0) {
    const bool unused = !picture().noteValue(entry.note);
    drawText(painter, note, "(" + (unused ? "–" : qs(picture().noteText(entry.note))) + ")",
             {0.72 * unit, theme.muted, false, Qt::AlignLeft, 0.6 * unit});
  }
  drawText(painter, box.adjusted(note.width() > 0 ? 1 : side, 0, -side - note.width(), 0),
           nameOf(entry.page) + (entry.dirty ? "*" : ""),
           {unit, entry.dirty ? theme.dirty : theme.text, touched, Qt::AlignHCenter, 0.7 * unit});
  if (hasBit) {
    drawText(painter, box.adjusted(0, 0.4 * unit, -0.2 * unit, 0), entry.referenced ? "1" : "0",
             {0.72 * unit, entry.referenced ? theme.accent : theme.muted, entry.referenced,
              Qt::AlignRight});
  }
}

}  // namespace clockhand
