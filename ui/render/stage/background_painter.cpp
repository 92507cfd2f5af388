#include "ui/render/stage/background_painter.h"

#include <algorithm>

#include <QPainterPath>

#include "core/base/text.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

class BackgroundPainter {
 public:
  BackgroundPainter(QPainter& painter, const Layout& layout, const Snapshot& snapshot,
                    const CellMetrics& metrics, const PageNames& names, const Theme& theme)
      : painter_(painter),
        layout_(layout),
        picture_(snapshot.picture),
        marks_(snapshot.marks),
        metrics_(metrics),
        names_(names),
        theme_(theme),
        em_(metrics.em) {}

  void paint() {
    if (picture_.frameCount == 0) {
      drawText(painter_, layout_.body, "No frames: nothing is cached", {em_, theme_.muted});
    }
    if (layout_.ring) {
      painter_.setPen(QPen(theme_.border, 2));
      painter_.setBrush(Qt::NoBrush);
      painter_.drawEllipse(*layout_.ring);
    }
    for (const Layout::Tray& tray : layout_.trays) paintTray(tray);
    for (const Layout::SetRow& row : layout_.sets) paintSet(row);
    if (!layout_.sets.empty()) paintSetChoice();
    for (const Layout::Gap& gap : layout_.gaps) paintGap(gap);
    for (const Layout::Overview& overview : layout_.overviews) paintOverview(overview);
    if (metrics_.showsStore && !layout_.disk.isNull()) paintDisk();
    paintStatus();
    paintLegend();
  }

 private:
  TextStyle small(Qt::Alignment align = Qt::AlignHCenter) const {
    return {0.86 * em_, theme_.muted, false, align};
  }

  const Hierarchy& hierarchy() const { return metrics_.spec.hierarchy(); }

  void paintTray(const Layout::Tray& tray) {
    const Picture::List& list = picture_.lists[tray.list];
    const bool missed = tray.list < marks_.levelsMissed;
    drawBox(painter_, tray.rect, 0.7 * em_, theme_.well,
            missed ? QPen(theme_.miss, 1.5, Qt::DashLine) : QPen(Qt::NoPen));
    QString title = qs(list.title);
    if (metrics_.variableSize) title += ": size " + qs(grouped(list.slots.size()));
    if (missed) title += ": ✕ miss";
    const bool found = marks_.hitsALevel && tray.list == marks_.levelsMissed;
    if (found) title += ": ✓ hit";
    if (list.share) title += QString(" (share %1)").arg(qs(grouped(*list.share)));
    if (list.capacity == 0) title += " (no frames)";
    const TextStyle strong{0.86 * em_,
                           missed  ? theme_.miss
                           : found ? theme_.hit
                                   : theme_.text,
                           true};
    const double line = 1.2 * em_;
    QRectF above(tray.rect.left() + 2, tray.rect.top() - line - 1, tray.rect.width() - 4, line);
    // While a list overflows, its last entry stands past the tray, and the label goes with it.
    const Layout::Cell* last =
        list.slots.size() > list.capacity
            ? layout_.find(tray.list, picture_.entries[list.slots.back()].page)
            : nullptr;
    const QRectF reach = last ? tray.rect | last->rect : tray.rect;
    if (tray.upright) {
      drawText(painter_, above.translated(0, -line), title, strong);
      drawText(painter_, above, qs(list.frontLabel), small());
      drawText(painter_, above.translated(0, reach.height() + line + 2), qs(list.backLabel),
               small());
      return;
    }
    // Labels may run past a short tray. The title goes between the ends, or else before the first.
    const double titleWidth = textWidth(title, painter_.font(), strong.pixels, true);
    const double frontWidth = textWidth(qs(list.frontLabel), painter_.font(), strong.pixels);
    const double backWidth = textWidth(qs(list.backLabel), painter_.font(), strong.pixels);
    const double needed = titleWidth + frontWidth + backWidth + 1.6 * em_;
    if (metrics_.variableSize && above.width() < needed) {
      // The labels would not stand at the ends of so short a tray.
      above.setRight(layout_.body.right());
      drawText(painter_, above, title, {strong.pixels, strong.colour, true, Qt::AlignLeft});
      return;
    }
    if (above.width() < needed && picture_.lists.size() == 1)
      above = boxAround(above.center(), {needed, line});
    above.setWidth(std::min(std::max(above.width(), needed), layout_.body.right() - above.left()));
    QRectF back = above.adjusted(0, 0, std::max(reach.right() - 2 - above.right(), 0.0), 0);
    if (tray.wrappedEnd) {
      back.moveTop(reach.bottom() + 0.3 * em_);
      back.setRight(std::max(*tray.wrappedEnd, back.left() + backWidth + 1));
    }
    drawText(painter_, back, qs(list.backLabel), small(Qt::AlignRight));
    if (above.width() >= needed - 1) {
      drawText(painter_, above, qs(list.frontLabel), small(Qt::AlignLeft));
      drawText(painter_, above.adjusted(frontWidth, 0, -backWidth, 0), title, strong);
    } else {
      drawText(painter_, above.adjusted(0, 0, -backWidth - 4, 0), title,
               {strong.pixels, strong.colour, true, Qt::AlignLeft});
    }
  }

  void paintSet(const Layout::SetRow& row) {
    const bool picked = marks_.set == row.set;
    drawBox(painter_, row.rect, 0.6 * em_, picked ? theme_.accentFill : theme_.well,
            picked ? QPen(theme_.accent, 1.5) : QPen(Qt::NoPen));
    drawText(painter_, row.name.translated(0.25 * em_, 0), QString("set %1").arg(row.set),
             {0.9 * em_, picked ? theme_.accent : theme_.muted, true});
    if (!row.topmost || !hasEndLabels(picture_)) return;
    const Picture::List& list = picture_.listsOf(row.set).front();
    QRectF above(row.name.right() + 0.9 * em_, row.rect.top() - 1.15 * em_, 0, 1.1 * em_);
    above.setRight(row.rect.right() - 0.3 * em_);
    const double taken = drawText(painter_, above, qs(list.backLabel), small(Qt::AlignRight));
    above.setRight(above.right() - taken - 0.5 * em_);
    if (textWidth(qs(list.frontLabel), painter_.font(), small().pixels) <= above.width()) {
      drawText(painter_, above, qs(list.frontLabel), small(Qt::AlignLeft));
    }
  }

  void paintSetChoice() {
    const QString text =
        marks_.set ? QString("%1, so set %2").arg(qs(marks_.setChoice)).arg(*marks_.set)
                   : qs(hierarchy().terms().format("set = <page> mod {}", picture_.setCount()));
    drawText(painter_, layout_.setChoice, text,
             {1.15 * em_, marks_.set ? theme_.accent : theme_.muted, marks_.set.has_value(),
              Qt::AlignHCenter, 0.8 * em_});
  }

  void paintGap(const Layout::Gap& gap) {
    const QRectF line = boxAround(gap.rect.center(), {gap.rect.width(), em_});
    const TextStyle type{0.8 * em_, theme_.muted, false, Qt::AlignHCenter, 0.65 * em_};
    drawText(painter_, line.translated(0, -0.5 * em_), qs(grouped(gap.count)), type);
    drawText(painter_, line.translated(0, 0.5 * em_), gap.empty ? "empty" : "more", type);
  }

  Picture::Entry entryAt(const Layout::Overview& overview, std::uint32_t place) const {
    if (!overview.list) return picture_.frame(place);
    const std::vector<Slot>& slots = picture_.lists[*overview.list].slots;
    return place < slots.size() ? picture_.entries[slots[place]] : Picture::Entry{};
  }

  // Places are merged into as many marks as can be told apart; a mark takes their mean colour.
  QColor meanColour(const Layout::Overview& overview, std::uint32_t begin,
                    std::uint32_t end) const {
    constexpr std::uint32_t mostSamples = 16;
    QColor mean;
    int samples = 0;
    for (std::uint32_t place = begin; place < end; place += (end - begin) / mostSamples + 1) {
      const Picture::Entry entry = entryAt(overview, place);
      const QColor& colour = entry.empty()      ? theme_.well
                             : entry.referenced ? theme_.accent
                             : entry.dirty      ? theme_.dirty
                                                : blend(theme_.border, theme_.outline, 0.4);
      ++samples;
      mean = samples == 1 ? colour : blend(mean, colour, 1.0 / samples);
    }
    return mean;
  }

  void paintOverview(const Layout::Overview& overview) {
    const std::uint32_t places =
        overview.list ? picture_.lists[*overview.list].capacity : picture_.frameCount;
    const QRectF rect = overview.rect;
    const bool round = picture_.shape == Picture::Shape::ring;
    const auto marks =
        std::min(places, static_cast<std::uint32_t>(rect.width() * (round ? 0.7 : 0.25)) + 1);
    // A stroke across the band at `share` of its length, between two depths of it.
    const auto stroke = [&](double share, double from, double to, const QColor& colour,
                            double width) {
      const auto point = [&](double depth) {
        if (!round)
          return QPointF(rect.left() + share * rect.width(), rect.top() + depth * rect.height());
        const double inset = (0.5 + depth * 0.9) * em_;
        return pointOnRing(rect.adjusted(inset, inset, -inset, -inset), share, 1);
      };
      painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap));
      painter_.drawLine(point(from), point(to));
    };
    const double length = round ? 3.14 * (rect.width() - 2 * em_) : rect.width();
    const double middle = round ? 0 : 0.5;
    for (std::uint32_t mark = 0; mark < marks; ++mark) {
      const auto placeAt = [&](std::uint64_t index) {
        return static_cast<std::uint32_t>(index * places / marks);
      };
      stroke((mark + middle) / marks, 0, 1, meanColour(overview, placeAt(mark), placeAt(mark + 1)),
             std::min(length / marks * 0.8, round ? em_ : length));
    }
    for (const std::uint32_t place : overview.shown) {
      if (place < places)
        stroke((place + middle) / places, -0.5, -0.25, theme_.text,
               std::clamp(length / places * 1.2, 2.0, 2 * em_));
    }
    if (!overview.list) paintOverviewCaption(overview, round);
  }

  void paintOverviewCaption(const Layout::Overview& overview, bool round) {
    const QRectF rect = overview.rect;
    const bool inSets = !layout_.sets.empty();
    const QString all =
        "all " + qs(inSets ? counted(picture_.setCount(), "set")
                           : hierarchy().terms().countedFrames(picture_.frameCount));
    const auto numberOf = [&](Frame frame) {
      return qs(grouped(inSets ? frame / picture_.ways() : metrics_.spec.frameNumber(frame)));
    };
    const QString part =
        QString(round ? "%1 to %2 are shown below." : "%1 to %2 are above")
            .arg(numberOf(overview.shown.front()), numberOf(overview.shown.back()));
    if (!round) {
      drawText(painter_, QRectF(rect.left(), rect.bottom() + 2, rect.width(), 1.2 * em_),
               all + "; " + part, small());
      return;
    }
    const QRectF beside(rect.right() + 0.6 * em_, rect.center().y() - 1.2 * em_,
                        layout_.body.right() - rect.right() - 0.6 * em_, 1.2 * em_);
    const auto fits = [&](const QString& text) {
      return textWidth(text, painter_.font(), small().pixels) < beside.width();
    };
    if (!fits(part)) return;
    const QString whole = "The ring has " + all + ".";
    drawText(painter_, beside, fits(whole) ? whole : "Ring: " + all + ".", small(Qt::AlignLeft));
    drawText(painter_, beside.translated(0, beside.height()), part, small(Qt::AlignLeft));
  }

  void paintDisk() {
    const bool written = marks_.writeBacks > 0;
    const QRectF drum = boxAround(layout_.disk.center(), {3.9 * em_, layout_.disk.height() - 2});
    const QRectF lid(drum.topLeft(), QSizeF(drum.width(), drum.height() * 0.3));
    QPainterPath side;
    side.moveTo(lid.left(), lid.center().y());
    side.arcTo(lid.translated(0, drum.height() - lid.height()), 180, 180);
    side.lineTo(lid.right(), lid.center().y());
    painter_.setPen(QPen(written ? theme_.dirty : theme_.outline, 1.3));
    painter_.setBrush(written ? theme_.dirtyFill : theme_.well);
    painter_.drawPath(side);
    painter_.drawEllipse(lid);
    drawText(painter_, drum.adjusted(1, lid.height(), -1, -2),
             written ? "written" : qs(hierarchy().storeName()),
             {0.8 * em_, written ? theme_.dirty : theme_.muted, written});
  }

  // What the picked set has besides its pages: a gauge and ghosts.
  QString stateOfSet() const {
    constexpr std::size_t mostNamed = 8;
    if (!marks_.set) return {};
    QStringList parts;
    for (const Picture::List& list : picture_.listsOf(*marks_.set)) {
      if (!list.ghosts) continue;
      QStringList names;
      for (const Slot slot : std::span(list.slots).first(std::min(list.slots.size(), mostNamed))) {
        names.append(qs(names_.text(picture_.entries[slot].page)));
      }
      if (list.slots.size() > mostNamed) names.append("…");
      parts.append(qs(list.title).section(':', 0, 0) + ": " +
                   (names.isEmpty() ? "none" : names.join(", ")));
    }
    if (const auto& gauge = picture_.gaugeOf(*marks_.set)) {
      parts.append(qs(gauge->label) + ": " + qs(gauge->levelText()));
    }
    return parts.isEmpty() ? "" : QString("In set %1, %2").arg(*marks_.set).arg(parts.join("; "));
  }

  void paintStatus() {
    QRectF line = layout_.status;
    const Qt::Alignment side = line.top() < layout_.legend.top() ? Qt::AlignLeft : Qt::AlignRight;
    if (!marks_.banner.empty()) {
      // What follows a colon only explains, so it is the first to go.
      const QString whole = qs(marks_.banner);
      const bool fits = textWidth(whole, painter_.font(), 0.85 * em_, true) < line.width();
      drawText(painter_, line, fits ? whole : whole.section(':', 0, 0),
               {0.9 * em_, theme_.accent, true, side, 0.8 * em_});
    } else if (!picture_.sets.empty()) {
      drawText(painter_, line, stateOfSet(), {0.9 * em_, theme_.text, false, side, 0.7 * em_});
    } else if (picture_.gauge) {
      const Picture::Gauge& gauge = *picture_.gauge;
      QRectF bar = boxAround(line.center(), {std::min(7 * em_, line.width() / 5), 0.55 * em_});
      bar.moveLeft(side == Qt::AlignLeft ? line.left() : line.right() - bar.width());
      drawBox(painter_, bar, 3, theme_.border);
      line.adjust(bar.width() + 0.5 * em_, 0, side == Qt::AlignLeft ? 0 : -bar.width() - 0.5 * em_,
                  0);
      bar.setWidth(bar.width() * std::min(gauge.level / std::max(gauge.most, 1.0), 1.0));
      drawBox(painter_, bar, 3, theme_.accent);
      drawText(painter_, line, qs(gauge.label) + ": " + qs(gauge.levelText()),
               {0.9 * em_, theme_.text, false, side, 0.75 * em_});
    }
  }

  // As many of the items as fit, the most needed first.
  void paintLegend() {
    std::vector<std::pair<QString, QColor>> items;
    if (!picture_.bitLetter.empty())
      items.emplace_back(qs(picture_.bitLetter) + " = " + qs(picture_.bitName), theme_.accent);
    if (metrics_.labels.byTag()) items.emplace_back("V = valid bit", QColor());
    if (metrics_.showsDirty) items.emplace_back("D = dirty bit", theme_.dirty);
    if (const QString note = qs(picture_.noteName); note.contains(' '))
      items.emplace_back(note.section(' ', 0, 0) + " = " + note, QColor());
    if (picture_.setShape == Picture::Shape::ring) items.emplace_back("▸ = hand", QColor());
    if (picture_.noteStyle == Picture::NoteStyle::byte)
      items.emplace_back("8 bits = " + qs(picture_.noteName), QColor());
    if (std::ranges::any_of(picture_.lists, &Picture::List::ghosts))
      items.emplace_back("dashed = name only", QColor());
    items.emplace_back(metrics_.hasArrays ? "miss or victim" : "victim", theme_.miss);
    items.emplace_back("hit", theme_.hit);

    QRectF line = layout_.legend;
    for (const auto& [text, colour] : items) {
      const double swatch = colour.isValid() ? em_ : 0;
      if (swatch + textWidth(text, painter_.font(), small().pixels) > line.width()) break;
      if (colour.isValid())
        drawBox(painter_,
                QRectF(line.left(), line.center().y() - 0.33 * em_, 0.66 * em_, 0.66 * em_), 2,
                colour);
      line.setLeft(line.left() + swatch);
      line.setLeft(line.left() + drawText(painter_, line, text, small(Qt::AlignLeft)) + 0.9 * em_);
    }
  }

  QPainter& painter_;
  const Layout& layout_;
  const Picture& picture_;
  const Marks& marks_;
  const CellMetrics& metrics_;
  const PageNames& names_;
  const Theme& theme_;
  double em_;
};

}  // namespace

void paintBackground(QPainter& painter, const Layout& layout, const Snapshot& snapshot,
                     const CellMetrics& metrics, const PageNames& names, const Theme& theme) {
  BackgroundPainter(painter, layout, snapshot, metrics, names, theme).paint();
}

}  // namespace clockhand
