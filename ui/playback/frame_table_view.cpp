#include "ui/playback/frame_table_view.h"

#include <algorithm>
#include <cmath>

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include "core/base/text.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/playback/stepper.h"
#include "ui/playback/tape_view.h"
#include "ui/stage/layout.h"

namespace clockhand {
namespace {

// Heights, in ems.
constexpr double numberHeight = 1.0;
constexpr double rowHeight = 1.6;
constexpr double footHeight = 1.3;  // The outcome and the victim have one each.
constexpr double fixedHeight = numberHeight + rowHeight + 2 * footHeight + 0.3;

// Scrolls as little as brings `place` among the `shown`, with `margin` to spare after it.
void reveal(QScrollBar& bar, int place, int shown, int margin) {
  if (place < bar.value() || place >= bar.value() + shown + margin) {
    bar.setValue(place - shown / 2);
  } else if (place + margin >= bar.value() + shown) {
    bar.setValue(std::min(place, place + margin + 1 - shown));
  }
}

bool hasDirtyBits(const Trace& trace) {
  return trace.writeCount() > 0 || std::ranges::any_of(trace.preload(), &Reference::isWrite);
}

}  // namespace

FrameTableView::FrameTableView(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Frame table");
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::TabFocus);
  viewport()->setCursor(Qt::PointingHandCursor);
  connect(&stepper, &Stepper::timelinesChanged, this, &FrameTableView::readTimeline);
  connect(&stepper, &Stepper::stepChanged, this, &FrameTableView::follow);
}

QRectF FrameTableView::columnRect(Position index) const {
  return {labelWidth() + (static_cast<double>(index) - firstColumn()) * pitch(), 1, pitch(),
          rowTop(rowsShown()) + 2 * footHeight * em(*this)};
}

int FrameTableView::heightFor(std::uint32_t frames) const {
  const int bar =
      horizontalScrollBar()->maximum() > 0 ? horizontalScrollBar()->sizeHint().height() : 0;
  return static_cast<int>(std::ceil((fixedHeight + frames * rowHeight) * em(*this))) + bar;
}

QString FrameTableView::legend() const {
  QStringList lines;
  if (picture().shape == Picture::Shape::ring) lines.append("▸ the hand");
  if (!picture().bitName.empty()) lines.append("₀ ₁ " + qs(picture().bitName));
  if (noteWidth() > 0) lines.append("( ) " + qs(picture().noteName));
  if (hasDirtyBits(stepper_.trace())) lines.append("* dirty");
  return lines.join('\n');
}

QSize FrameTableView::minimumSizeHint() const {
  return {10 * em(*this), heightFor(1)};
}

Position FrameTableView::filledCount() const {
  return stepper_.position();
}

bool FrameTableView::viewportEvent(QEvent* event) {
  if (window_ && (event->type() == QEvent::Resize || event->type() == QEvent::FontChange)) {
    fitScrollBars();
    follow();
  }
  if (event->type() != QEvent::ToolTip || !window_)
    return QAbstractScrollArea::viewportEvent(event);
  const auto& help = static_cast<QHelpEvent&>(*event);
  const Position index = indexAt(help.x());
  const double row = std::floor((help.y() - rowTop(0)) / (rowHeight * em(*this)));
  const Frame frame =
      row >= 0 && row < rowsShown() ? firstFrame() + static_cast<Frame>(row) : noSlot;
  QToolTip::showText(help.globalPos(), index == never ? "" : plainToolTip(inWords(index, frame)),
                     this);
  return true;
}

void FrameTableView::paintEvent(QPaintEvent*) {
  if (!window_) return;
  QPainter painter(viewport());
  painter.setRenderHint(QPainter::Antialiasing);
  paintLabels(painter);
  const Position end = std::min<Position>(stepper_.length(), firstColumn() + columnsShown());
  for (Position index = firstColumn(); index < end; ++index) paintColumn(painter, index);
}

void FrameTableView::mousePressEvent(QMouseEvent* event) {
  const Position index = window_ ? indexAt(event->position().x()) : never;
  if (index != never) stepper_.goTo(index + 1);
}

void FrameTableView::readTimeline() {
  window_.emplace(stepper_.timelines()[stepper_.active()]);
  nameLength_ = typicalNameLength(stepper_.trace().names());
  fitScrollBars();
}

void FrameTableView::fitScrollBars() {
  horizontalScrollBar()->setRange(
      0, std::max(0, static_cast<int>(stepper_.length()) - columnsShown()));
  horizontalScrollBar()->setPageStep(columnsShown());
  verticalScrollBar()->setRange(0, static_cast<int>(window_->timeline().frames()) - rowsShown());
  verticalScrollBar()->setPageStep(std::max(1, rowsShown()));
}

void FrameTableView::follow() {
  const Position index = std::max<Position>(stepper_.position(), 1) - 1;
  reveal(*horizontalScrollBar(), static_cast<int>(index), columnsShown(), 2);
  const FrameColumn* column = filledColumn(index);
  const Frame touched = column ? column->touched : 0;
  if (touched != noSlot) reveal(*verticalScrollBar(), static_cast<int>(touched), rowsShown(), 0);

  QStringList spoken;
  if (column) {
    spoken.append(inWords(index, noSlot));
    for (int row = 0; row < rowsShown(); ++row) spoken.append(inWords(index, firstFrame() + row));
  }
  setAccessibleDescription(spoken.join("; "));
  viewport()->update();
}

const Picture& FrameTableView::picture() const {
  return stepper_.story(stepper_.active())->replay().before;
}

// In ems; 0 if the policy keeps no notes.
double FrameTableView::noteWidth() const {
  if (picture().noteStyle == Picture::NoteStyle::none) return 0;
  const bool nextUse = picture().noteStyle == Picture::NoteStyle::nextUse;
  return 0.46 * static_cast<double>(picture().noteText(nextUse ? stepper_.length() : 1).size()) +
         0.7;
}

double FrameTableView::labelWidth() const {
  const QString widest = QString("frame %1").arg(window_->timeline().frames());
  return clockhand::lineWidth(font(), widest, 0.85 * em(*this)) + 0.6 * em(*this);
}

// Wide enough for a name with its marks, and for the step's number. Short traces close up a
// little, if that shows them whole.
double FrameTableView::pitch() const {
  const double marks = (picture().shape == Picture::Shape::ring ? 0.6 : 0) +
                       (picture().bitName.empty() ? 0 : 0.5) + noteWidth() +
                       (hasDirtyBits(stepper_.trace()) ? 0.7 : 0);
  const double digits = std::floor(std::log10(std::max<Position>(stepper_.length(), 1))) + 1;
  const double least =
      std::max({nameLength_ * 0.68 + 1.0 + marks, 0.47 * digits + 0.6, 2.1}) * em(*this);
  const double usual = std::max(least, 3.6 * em(*this));
  const double fitting =
      (viewport()->width() - labelWidth() - 2) / std::max<Position>(stepper_.length(), 1);
  return fitting >= least ? std::min(fitting, usual) : std::max(least, 3.0 * em(*this));
}

double FrameTableView::rowTop(int row) const {
  return (numberHeight + (row + 1) * rowHeight) * em(*this) + 1;
}

int FrameTableView::columnsShown() const {
  return std::max(1, static_cast<int>((viewport()->width() - labelWidth() - 1) / pitch()));
}

int FrameTableView::rowsShown() const {
  const double room = static_cast<double>(viewport()->height()) / em(*this) - fixedHeight;
  return std::min(std::max(1, static_cast<int>(room / rowHeight + 0.01)),
                  static_cast<int>(window_->timeline().frames()));
}

Position FrameTableView::firstColumn() const {
  return horizontalScrollBar()->value();
}

Frame FrameTableView::firstFrame() const {
  return verticalScrollBar()->value();
}

Position FrameTableView::indexAt(double x) const {
  const double place = std::floor((x - labelWidth()) / pitch());
  if (place < 0 || place >= columnsShown()) return never;
  const Position index = firstColumn() + static_cast<Position>(place);
  return index < stepper_.length() ? index : never;
}

// Null for a step that is yet to come, or out of view.
const FrameColumn* FrameTableView::filledColumn(Position index) {
  const Position end = std::min<Position>(filledCount(), firstColumn() + columnsShown());
  if (index < firstColumn() || index >= end) return nullptr;
  window_->cover(firstColumn(), end);
  return &window_->column(index);
}

// The step itself for noSlot, else that frame after it.
QString FrameTableView::inWords(Position index, Frame frame) {
  const Trace& trace = stepper_.trace();
  const FrameColumn* column = filledColumn(index);
  if (!column || frame == noSlot) {
    QString text = QString("%1 %2: %3")
                       .arg(qs(stepNoun(trace)), qs(grouped(index + 1)), stepText(trace, index));
    if (!column || !column->step.hasPage()) return text;
    text += column->outcome.has(Outcome::hit) ? ", hit" : ", miss";
    if (column->evicted != noPage) text += ", victim " + qs(trace.names().text(column->evicted));
    return text;
  }
  const Picture::Entry entry = column->frame(frame);
  QString text = QString("frame %1: ").arg(frame + 1) +
                 (entry.empty() ? "empty" : qs(trace.names().text(entry.page)));
  if (!entry.empty() && !picture().bitLetter.empty()) {
    text += ", " + qs(picture().bitLetter) + (entry.referenced ? " 1" : " 0");
  }
  if (!entry.empty() && noteWidth() > 0) {
    text += ", " + qs(picture().noteName) + " " + qs(picture().noteText(entry.note));
  }
  if (entry.dirty) text += ", dirty";
  return column->hand == frame ? text + ", hand" : text;
}

void FrameTableView::paintLabels(QPainter& painter) const {
  const double unit = em(*this);
  const Type type{0.85 * unit, Theme::of(*this).muted, false, Qt::AlignRight};
  const double width = labelWidth() - 0.4 * unit;
  for (int row = 0; row < rowsShown(); ++row) {
    drawLine(painter, {0, rowTop(row), width, rowHeight * unit},
             QString("frame %1").arg(firstFrame() + row + 1), type);
  }
  const QRectF foot(0, rowTop(rowsShown()), width, footHeight * unit);
  drawLine(painter, foot, "hit?", type);
  drawLine(painter, foot.translated(0, foot.height()), "victim", type);
}

void FrameTableView::paintColumn(QPainter& painter, Position index) {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const QRectF whole = columnRect(index);
  const auto band = [&](double top, double height) {
    return QRectF(whole.left(), top, whole.width(), height * unit).adjusted(2, 1, -2, -1);
  };
  const FrameColumn* column = filledColumn(index);
  drawLine(painter, band(2, numberHeight), QString::number(index + 1), {0.72 * unit, theme.muted});
  drawLine(painter, band(rowTop(-1), rowHeight), stepText(stepper_.trace(), index),
           {unit, column ? theme.text : theme.muted, true, Qt::AlignHCenter, 0.7 * unit});
  for (int row = 0; row < rowsShown(); ++row) {
    const QRectF box = band(rowTop(row), rowHeight);
    if (column) {
      paintCell(painter, box, *column, firstFrame() + row);
    } else {
      drawBox(painter, box, 4, blend(theme.card, theme.well, 0.5));
    }
  }
  if (!column) return;

  const QRectF foot = band(rowTop(rowsShown()), footHeight);
  const bool hit = column->outcome.has(Outcome::hit);
  if (column->step.hasPage()) {
    drawLine(painter, foot, outcomeMark(hit),
             {0.9 * unit, hit ? theme.hit : theme.miss, false, Qt::AlignHCenter, 0.6 * unit});
  }
  if (column->evicted != noPage) {
    const QString star = column->outcome.has(Outcome::writeBack) ? "*" : "";
    drawLine(painter, foot.translated(0, footHeight * unit),
             qs(stepper_.trace().names().text(column->evicted)) + star,
             {0.9 * unit, theme.miss, false, Qt::AlignHCenter, 0.7 * unit});
  }
  if (index + 1 == stepper_.position()) {
    drawBox(painter, whole, 5, Qt::transparent, QPen(theme.accent, 1.5));
  }
}

void FrameTableView::paintCell(QPainter& painter, const QRectF& box, const FrameColumn& column,
                               Frame frame) const {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const bool touched = column.touched == frame;
  const QColor& outcome = column.outcome.has(Outcome::hit) ? theme.hitFill : theme.missFill;
  drawBox(painter, box, 4, touched ? outcome : theme.well);
  if (column.hand == frame) {
    drawLine(painter, box.adjusted(1, 0, 0, 0), "▸", {unit, theme.accent, false, Qt::AlignLeft});
  }
  const Picture::Entry entry = column.frame(frame);
  if (entry.empty()) return;
  const bool hasBit = !picture().bitName.empty();
  const double side = hasBit ? 0.55 * unit : 1;
  const QRectF note(box.right() - side - noteWidth() * unit, box.top(), noteWidth() * unit,
                    box.height());
  if (noteWidth() > 0) {
    const bool unused = picture().noteStyle == Picture::NoteStyle::nextUse && entry.note == never;
    drawLine(painter, note, "(" + (unused ? "–" : qs(picture().noteText(entry.note))) + ")",
             {0.72 * unit, theme.muted, false, Qt::AlignLeft, 0.6 * unit});
  }
  drawLine(painter, box.adjusted(note.width() > 0 ? 1 : side, 0, -side - note.width(), 0),
           qs(stepper_.trace().names().text(entry.page)) + (entry.dirty ? "*" : ""),
           {unit, entry.dirty ? theme.dirty : theme.text, touched, Qt::AlignHCenter, 0.7 * unit});
  if (hasBit) {
    drawLine(painter, box.adjusted(0, 0.4 * unit, -0.2 * unit, 0), entry.referenced ? "1" : "0",
             {0.72 * unit, entry.referenced ? theme.accent : theme.muted, entry.referenced,
              Qt::AlignRight});
  }
}

}  // namespace clockhand
