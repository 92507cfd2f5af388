#include "ui/render/stage/program_layer.h"

#include <algorithm>
#include <cmath>

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/trace/program/machine.h"
#include "ui/render/fonts.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr double sourceLineHeight = 1.2;  // In ems.
// The grids remember this many references.
constexpr Position colouredSteps = 1 << 15;

QString withoutTabs(std::string_view text) {
  return qs(text).replace('\t', "  ").replace("\r\n", "\n").replace('\r', '\n');
}

}  // namespace

ProgramLayer::ProgramLayer(const StepAnimation& animation, int substep, const QSizeF& size,
                           const QFont& font)
    : animation_(animation), font_(font), em_(font.pixelSize()), rest_({}, size) {
  const Trace& trace = animation.timeline().trace();
  if (!trace.recording() || !animation.showsAddress()) return;
  program_ = &trace.recording()->program;
  lines_ = withoutTabs(program_->text).split('\n');
  while (lines_.size() > 1 && lines_.back().trimmed().isEmpty()) lines_.removeLast();
  const StageChange change = animation.change(substep);
  const Marks& marks = change.to.marks;
  const bool isStep = substep > 0 && animation.length() > 0;
  const bool judged =
      isStep && (marks.hit != noPage || marks.wanted != noPage || marks.loaded != noPage);
  if (isStep) findAccess(animation.replay().index);
  const Position position = animation.replay().index + (judged ? 1 : 0);
  counts_ = arrayCountsOf(animation.timeline(), position);

  // Beside the cache on a wide stage, and above it on a narrow one.
  const bool beside = size.width() > 52 * em_;
  QRectF own = rest_;
  beside ? own.setWidth(0.47 * size.width()) : own.setHeight(0.58 * size.height());
  beside ? rest_.setLeft(own.right() + em_) : rest_.setTop(own.bottom());
  const double wanted = static_cast<double>(lines_.size() + 2) * sourceLineHeight * em_;
  source_ = {own.topLeft(),
             QSizeF(own.width(),
                    std::min(wanted, std::max(0.42 * own.height(), 3 * sourceLineHeight * em_)))};
  own.setTop(source_.bottom() + 0.3 * em_);
  placeGrids(own, position, change.to.picture);
}

void ProgramLayer::findAccess(Position index) {
  const c::Machine machine = animation_.timeline().trace().recording()->replay(
      index, index + 1, [this](std::uint64_t, const c::Access& access) {
        site_ = &program_->sites[access.site];
        address_ = access.address;
      });
  const QString before = withoutTabs({program_->text.data(), site_->text.data()});
  litLine_ = static_cast<int>(before.count('\n'));
  litColumn_ = before.size() - before.lastIndexOf('\n') - 1;
  QStringList values;
  for (const auto& [name, held] : site_->loopVariables) {
    if (machine.value(held) != c::unknownValue)
      values.append(qs(name + " = " + std::to_string(machine.value(held))));
  }
  variables_ = values.join(", ");
}

void ProgramLayer::placeGrids(const QRectF& area, Position judged, const Picture& picture) {
  const Timeline& timeline = animation_.timeline();
  const Trace& trace = timeline.trace();
  std::vector<std::vector<ArrayGrid::Use>> uses(program_->arrays.size());
  trace.recording()->replay(
      judged - std::min(judged, colouredSteps), judged,
      [&](std::uint64_t index, const c::Access& access) {
        uses[program_->sites[access.site].array].push_back(
            {access.address, timeline.outcomes()[static_cast<Position>(index)].has(Outcome::hit)});
      });
  std::vector<std::uint64_t> cached;
  for (const Picture::Entry& entry : std::span(picture.entries).first(picture.room)) {
    if (!entry.empty()) cached.push_back(trace.names().key(entry.page).magnitude);
  }
  std::ranges::sort(cached);

  // Of many arrays, it shows those round the one in use.
  const auto across = static_cast<std::size_t>(std::max(1.0, area.width() / (9.5 * em_)));
  const std::size_t count = std::min(
      uses.size(), across * static_cast<std::size_t>(std::max(1.0, area.height() / (7 * em_))));
  const std::size_t first = site_ ? std::min(site_->array / count * count, uses.size() - count) : 0;
  const std::size_t rows = (count + across - 1) / across;
  const std::size_t columns = (count + rows - 1) / rows;
  const QSizeF pitch(area.width() / static_cast<double>(columns),
                     area.height() / static_cast<double>(rows));
  for (std::size_t place = 0; place < count; ++place) {
    const std::size_t row = place / columns;
    const QRectF box(
        area.topLeft() + QPointF(static_cast<double>(place % columns) * pitch.width() + 2,
                                 static_cast<double>(row) * pitch.height()),
        pitch - QSizeF(0.6 * em_, 0));
    const std::size_t array = first + place;
    grids_.push_back({array,
                      {box.topLeft(), QSizeF(box.width(), 1.2 * em_)},
                      {program_->arrays[array], uses[array], *trace.pageSize(), cached,
                       box.adjusted(0, 1.2 * em_, 0, 0), em_}});
  }
}

void ProgramLayer::paint(QPainter& painter, const Theme& theme) const {
  if (!program_) return;
  const PainterScope scope(painter);
  painter.setFont(font_);
  for (const auto& [array, heading, grid] : grids_) {
    const auto& [name, tally] = counts_[array];
    const QString both = qs(name + ": " + countsText(tally.hits, tally.misses));
    const bool fits = textWidth(both, font_, 0.65 * em_, true) <= heading.width();
    drawText(painter, heading,
             fits ? both : qs(name + ": " + counted(tally.misses, "miss", "misses")),
             {0.9 * em_, theme.text, true, Qt::AlignLeft, 0.65 * em_});
    grid.paint(painter, theme, address_);
  }
  const Counters& totals = animation_.timeline().totals();
  const QRectF foot(source_.left(), source_.bottom() - 1.4 * em_, source_.width(), 1.4 * em_);
  const double taken =
      drawText(painter, foot, variables_, {em_, theme.accent, true, Qt::AlignLeft, 0.7 * em_});
  drawText(painter, foot.adjusted(taken + em_, 0, 0, 0),
           qs("Whole run: " + countsText(totals.hits, totals.misses()) + " (" +
              percentText(totals.misses(), totals.references) + " %)"),
           {0.9 * em_, theme.text, false, Qt::AlignRight, 0.65 * em_});
  paintSource(painter, theme);
}

// As many lines as fit, round the lit one.
void ProgramLayer::paintSource(QPainter& painter, const Theme& theme) const {
  const QRectF box = source_.adjusted(0, 0, 0, -1.5 * em_);
  drawBox(painter, box, 0.4 * em_, theme.well);
  const double height = sourceLineHeight * em_;
  const auto shown = std::min(
      lines_.size(), std::max<qsizetype>(1, static_cast<qsizetype>(box.height() / height)));
  const qsizetype first = std::clamp<qsizetype>(
      litLine_ + 2 - shown, 0, std::min<qsizetype>(lines_.size() - shown, std::max(litLine_, 0)));
  QFont mono = font_;
  mono.setFamily(monospaceFamily);
  painter.setFont(mono);
  const double room = box.width() - em_;
  const auto widthOf = [&](const QString& text, double pixels) {
    return textWidth(text, mono, pixels);
  };
  double widest = 1;
  for (const QString& line : lines_.mid(first, shown))
    widest = std::max(widest, widthOf(line, em_));
  const double pixels = std::floor(std::clamp(room / widest, 0.7, 0.93) * em_);
  QRectF row(box.left() + em_ / 2, box.center().y() - static_cast<double>(shown) * height / 2, room,
             height);
  for (qsizetype line = first; line < first + shown; ++line, row.translate(0, height)) {
    QString text = lines_[line];
    if (line == litLine_) {
      const QString access = withoutTabs(site_->text).section('\n', 0, 0);
      // A long line loses its start, so that the access stays in view.
      qsizetype cut = 0;
      while (cut < litColumn_ &&
             widthOf(text.mid(cut, litColumn_ - cut) + access + "…", pixels) > room)
        cut += (litColumn_ - cut + 7) / 8;
      text = text.mid(cut);
      drawBox(painter, row.adjusted(-em_ / 2, 0, em_ / 2, 0), 3, theme.accentFill);
      drawBox(painter,
              {row.left() + widthOf(text.left(litColumn_ - cut), pixels) - 1, row.top(),
               widthOf(access, pixels) + 2, height},
              3, theme.tagFill, QPen(theme.tag, 1.5));
    }
    // The indent is a distance, since a picture's file may drop spaces.
    const QString indent = text.left(text.indexOf(text.trimmed()));
    drawText(painter, row.adjusted(widthOf(indent, pixels), 0, 0, 0),
             text.trimmed().replace(' ', QChar::Nbsp), {pixels, theme.text, false, Qt::AlignLeft});
  }
}

QString ProgramLayer::inWords() const {
  if (!program_) return {};
  const QString access = site_
                             ? QString("line %1: %2; %3; ")
                                   .arg(QString::number(litLine_ + 1), qs(site_->text), variables_)
                             : "";
  return access + qs(arrayCountsText(counts_));
}

}  // namespace clockhand
