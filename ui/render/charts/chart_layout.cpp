#include "ui/render/charts/chart_layout.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// "64 (1 KB)": powers of two, or multiples of one, since those make round numbers of bytes.
std::vector<Tick> ticksInBytes(const Scale& x, int room, std::uint64_t bytes) {
  const auto least = static_cast<std::uint64_t>(std::ceil(x.range.least));
  const auto most = static_cast<std::uint64_t>(x.range.most);
  const auto parts = static_cast<std::uint64_t>(room);
  const std::uint64_t step = std::bit_ceil((most - std::min(least, most)) / parts + 1);
  const std::uint64_t shift =
      std::bit_width(most / std::max<std::uint64_t>(least, 1)) / (parts + 1) + 1;
  std::vector<Tick> ticks;
  for (std::uint64_t at = x.logarithmic ? std::bit_ceil(least) : (least + step - 1) / step * step;
       at <= most; at = x.logarithmic ? at << shift : at + step) {
    ticks.push_back({static_cast<double>(at),
                     at == 0 ? "0" : grouped(at) + " (" + bytesText(at * bytes) + ")"});
  }
  return ticks;
}

double widest(const std::vector<Tick>& ticks, const QFont& font) {
  double width = 0;
  for (const Tick& tick : ticks) width = std::max(width, textWidth(qs(tick.text), font));
  return width;
}

bool wordsFit(const QString& text, const QFont& font, double width) {
  return std::ranges::all_of(text.split(' '),
                             [&](const QString& word) { return textWidth(word, font) <= width; });
}

// Shrinks `usual`, by a third at most, until no word has to be broken. If that is not enough, it
// stays as it is.
QFont fontForWholeWords(const QStringList& names, const QFont& usual, double width) {
  for (int pixels = usual.pixelSize(); 3 * pixels >= 2 * usual.pixelSize(); --pixels) {
    if (wordsFit(names.join(' '), sized(usual, pixels), width)) return sized(usual, pixels);
  }
  return usual;
}

struct LegendEntry {
  QString name;
  std::optional<int> style;  // Nothing for the callouts.

  bool operator==(const LegendEntry&) const = default;
};

// Lays a chart out from the top down.
class Builder {
 public:
  Builder(const Chart& chart, const ChartStyle& chartStyle, double width, double plotHeight)
      : chart_(chart),
        em_(chartStyle.em()),
        width_(width),
        margin_(0.4 * em_),
        plotHeight_(plotHeight),
        top_(margin_),
        layout_{.style = chartStyle} {}

  ChartLayout build() {
    measureAxes();
    addParagraph(chart_.title, style_.titleFont(), 4, Qt::AlignHCenter, 0.35);
    addLegend();
    top_ += chart_.cursor ? lineHeight(style_.smallFont()) + 0.1 * em_ : 0.3 * em_;
    for (std::size_t plot = 0; plot < chart_.plots.size(); ++plot) addPlot(plot);
    top_ = layout_.area().bottom() + 0.45 * em_;
    isBars() ? addCategories() : addXTicks();
    if (!chart_.xTitle.isEmpty()) {
      add(chart_.xTitle, {layout_.area().center().x(), top_ + 0.15 * em_}, Qt::AlignTop);
      top_ += 1.4 * em_;
    }
    top_ += 0.3 * em_;
    const QString caption = (chart_.caption + axisNote(chart_, yScales_)).trimmed();
    addParagraph(caption, style_.smallFont(), 20, Qt::AlignLeft, 0);
    layout_.size = {width_, std::ceil(top_ + margin_)};
    return std::move(layout_);
  }

 private:
  bool isBars() const { return chart_.form == Chart::Form::bars; }
  const std::vector<Chart::Series>& legendSeries() const { return chart_.plots.front().series; }

  void add(const QString& text, const QPointF& anchor, Qt::Alignment align, bool turned = false) {
    layout_.labels.emplace_back(text, style_.font(), style_.theme().text, anchor, align, turned);
  }

  void addParagraph(const QString& text, const QFont& font, int mostLines, Qt::Alignment align,
                    double emsAfter) {
    top_ = addLines(wrapped(text, font, width_ - 2 * margin_, mostLines), font,
                    align == Qt::AlignLeft ? margin_ : width_ / 2, align);
    if (!text.isEmpty()) top_ += emsAfter * em_;
  }

  void measureAxes() {
    Scale& x = layout_.x = xScaleOf(chart_);
    double tickWidth = 0;
    for (const Chart::Plot& plot : chart_.plots) {
      const double intervals = std::clamp(plotHeight_ / (2 * em_), 2.0, 10.0);
      yScales_.push_back(yScaleOf(chart_, plot, intervals));
      tickWidth = std::max(tickWidth, widest(yScales_.back().ticks, style_.font()));
      yTitleLines_ = std::max(yTitleLines_, yTitle(yScales_.size() - 1).size());
    }
    left_ = margin_ + static_cast<double>(yTitleLines_) * lineHeight(style_.font()) + tickWidth +
            0.9 * em_;
    right_ = width_ - margin_ - (isBars() ? 0 : 0.9 * em_);
    // Few points leave room for their markers to stand side by side.
    const bool few = x.range.most - x.range.least < 12 && chart_.form == Chart::Form::lines;
    const double inset = isBars() ? 0 : (few ? 1.7 : 0.6) * em_;
    x.from = left_ + inset;
    x.to = std::max(right_ - inset, x.from + 1);
    if (chart_.hasBars()) measureValues();
    if (isBars()) return measureBars();
    chooseXTicks();
    if (chart_.form == Chart::Form::histogram) measureHistogram();
    if (chart_.form == Chart::Form::map) measureMap();
  }

  void measureValues() {
    QStringList values = chart_.totals;
    for (const Chart::Plot& plot : chart_.plots) {
      for (const Chart::Series& series : plot.series) {
        for (const Chart::Point& point : series.points) values << point.text;
      }
    }
    for (const QString& value : std::as_const(values))
      widestValue_ = std::max(widestValue_, textWidth(value, style_.smallFont()));
  }

  void measureMap() {
    const Chart::Grid& grid = chart_.plots.front().grid;
    const double size = 0.8 * style_.markerSize();
    const auto single = [](const Chart::Grid::Cell& cell) { return cell.references <= 1; };
    layout_.mapHasMarkers = layout_.x.place(1) - layout_.x.place(0) >= size &&
                            plotHeight_ >= 0.5 * size * grid.rows() &&
                            grid.edges[1] - grid.edges[0] == 1 &&
                            std::ranges::all_of(grid.cells, single);
  }

  // Its bars have labels only if all of them have room.
  void measureHistogram() {
    double narrowest = HUGE_VAL;
    for (const Chart::Series& series : chart_.plots.front().series) {
      for (const Chart::Point& point : series.points) {
        if (point.x == layout_.x.range.most && narrowest < HUGE_VAL) continue;  // It is cut short.
        narrowest = std::min(narrowest, layout_.x.place(point.x) - layout_.x.place(point.left));
      }
    }
    layout_.barsLabelled = narrowest >= 0.9 * em_;
    layout_.barLabelsTurned = widestValue_ + 0.25 * em_ > narrowest;
  }

  QStringList yTitle(std::size_t plot) const {
    const double room = chart_.plots.size() > 1 ? std::min(plotHeight_, 9 * em_) : plotHeight_;
    const QString& title = chart_.plots[plot].yTitle;
    return wrapped(yScales_[plot].logarithmic ? title + ", log\u00a0scale" : title, style_.font(),
                   room + 0.5 * em_, 3);
  }

  // As many as leave a clear gap between their labels.
  void chooseXTicks() {
    Scale& x = layout_.x;
    for (int room = 12; room > 0; --room) {
      const double step = roundStep(std::max(1.0, (x.range.most - x.range.least) / room));
      x.ticks = x.logarithmic ? logarithmicTicks(x.range.least, x.range.most, room)
                              : linearTicks(x.range.least, x.range.most, step);
      if (chart_.bytesPerX) x.ticks = ticksInBytes(x, room, *chart_.bytesPerX);
      const double needed = widest(x.ticks, style_.font()) + em_;
      const auto crowded = [&](const Tick& a, const Tick& b) {
        return x.place(b.value) - x.place(a.value) < needed;
      };
      if (std::ranges::adjacent_find(x.ticks, crowded) == x.ticks.end()) return;
    }
  }

  void measureBars() {
    const double width = right_ - left_;
    const auto count = static_cast<double>(std::max<std::size_t>(legendSeries().size(), 1));
    const auto fitsBelow = [&](const Chart::Series& series) {
      const double room = width / count - 0.3 * em_;
      return wordsFit(series.name, style_.font(), room) &&
             wrapped(series.name, style_.font(), room, 5).size() < 5;
    };
    layout_.barsNamed = !chart_.stacked && chart_.categories.size() == 1 &&
                        std::ranges::all_of(legendSeries(), fitsBelow);
    if (layout_.barsNamed) layout_.x.range.most = count - 0.5;

    const double slot = layout_.x.place(1) - layout_.x.place(0);
    const bool alone = layout_.barsNamed || chart_.stacked;
    layout_.barLabelsTurned = widestValue_ + 0.25 * em_ > (alone ? slot : slot * barsShare / count);
  }

  // The series of all plots, each name once, unless their bars are named; then the other marks.
  std::vector<LegendEntry> legendEntries() const {
    std::vector<LegendEntry> entries;
    for (const Chart::Plot& plot : chart_.plots) {
      for (const Chart::Series& series : plot.series) {
        // Each map's heading names its marks, which look alike.
        const bool headed = series.name == plot.heading;
        if (!layout_.barsNamed)
          addOnce(entries, {headed ? "Only this policy misses" : series.name, series.style});
      }
    }
    if (!chart_.capName.isEmpty()) entries.push_back({chart_.capName + " (top part)", capStyle});
    if (!chart_.callouts.empty()) entries.push_back({chart_.calloutName, {}});
    return entries;
  }

  // Entries flow into centred rows. Those that are too long for a row wrap within it.
  void addLegend() {
    const std::vector<LegendEntry> entries = legendEntries();
    if (entries.empty()) return;
    const double sample = (chart_.form == Chart::Form::lines ? 2.5 : 1.4) * em_;
    const double indent = sample + 0.35 * em_;
    const double gap = 1.1 * em_;
    const double room = width_ - 2 * margin_;
    const auto widthOf = [&](const LegendEntry& entry) {
      return std::min(indent + textWidth(entry.name, style_.font()), room);
    };
    for (auto entry = entries.begin(); entry != entries.end();) {
      double used = widthOf(*entry);
      auto end = entry + 1;
      while (end != entries.end() && used + gap + widthOf(*end) <= room) {
        used += gap + widthOf(*end++);
      }
      double bottom = top_;
      for (double left = (width_ - used) / 2; entry != end; left += widthOf(*entry++) + gap) {
        const QRectF box(left, top_, sample, lineHeight(style_.font()));
        if (entry->style) {
          layout_.legend.push_back({box, *entry->style});
        } else {
          layout_.calloutSample = box;
        }
        bottom = std::max(bottom, addLines(wrapped(entry->name, style_.font(), room - indent, 3),
                                           style_.font(), left + indent, Qt::AlignLeft));
      }
      top_ = bottom + 0.1 * em_;
    }
    top_ += 0.15 * em_;
  }

  // From `top_` down. Returns their bottom.
  double addLines(const QStringList& lines, const QFont& font, double x, Qt::Alignment align) {
    double y = top_;
    for (const QString& line : lines) {
      layout_.labels.emplace_back(line, font, style_.theme().text, QPointF(x, y),
                                  align | Qt::AlignTop);
      y += lineHeight(font);
    }
    return y;
  }

  void addPlot(std::size_t index) {
    if (const QString& heading = chart_.plots[index].heading; !heading.isEmpty()) {
      top_ = addLines(wrapped(heading, style_.smallFont(), right_ - left_, 2), style_.smallFont(),
                      left_, Qt::AlignLeft);
    }
    layout_.plots.push_back(
        {{left_, top_, std::max(right_ - left_, 1.0), plotHeight_}, yScales_[index]});
    ChartLayout::Plot& plot = layout_.plots.back();
    // A broken axis leaves room for its zigzag.
    const double foot = chart_.hasBars() ? 0 : plot.y.broken() ? 1.3 : 0.5;
    plot.y.from = plot.area.bottom() - foot * em_;
    plot.y.to = plot.area.top() + 0.5 * em_;
    const double tallest = chart_.hasBars() ? tallestBar(chart_, chart_.plots[index]) : 0;
    if (tallest > 0 && layout_.barsLabelled) {
      // The tallest bar leaves room for its label.
      const double label = (layout_.barLabelsTurned ? widestValue_ : em_) + 0.6 * em_;
      const double share = (plot.y.place(tallest) - plot.y.from) / (plot.y.to - plot.y.from);
      plot.y.to = std::max(plot.y.to, plot.y.from - std::max(plotHeight_ - label, em_) / share);
    }
    for (const Tick& tick : plot.y.ticks) {
      add(qs(tick.text), {left_ - 0.55 * em_, plot.y.place(tick.value)}, Qt::AlignRight);
    }
    double x = margin_;
    for (const QString& line : yTitle(index)) {
      add(line, {x, plot.area.center().y()}, Qt::AlignLeft, true);
      x += lineHeight(style_.font());
    }
    top_ += plotHeight_ + 0.8 * em_;
  }

  void addXTicks() {
    for (const Tick& tick : layout_.x.ticks) {
      add(qs(tick.text), {layout_.x.place(tick.value), top_}, Qt::AlignTop);
      QRectF& box = layout_.labels.back().box;
      box.moveRight(std::min(box.right(), width_ - margin_ / 2));
    }
    top_ += lineHeight(style_.font());
  }

  void addCategories() {
    QStringList names = chart_.categories;
    if (layout_.barsNamed) {
      names.clear();
      for (const Chart::Series& series : legendSeries()) names << series.name;
    }
    const double room = layout_.x.place(1) - layout_.x.place(0) - 0.3 * em_;
    const QFont font = fontForWholeWords(names, style_.font(), room);
    if (chart_.stacked && !wordsFit(names.join(' '), font, room)) return addTurnedCategories(names);
    double bottom = top_;
    for (int index = 0; index < names.size(); ++index) {
      bottom = std::max(bottom, addLines(wrapped(names[index], font, room, 4), font,
                                         layout_.x.place(index), Qt::AlignHCenter));
    }
    top_ = bottom;
  }

  void addTurnedCategories(const QStringList& names) {
    const auto slot = static_cast<int>(layout_.x.place(1) - layout_.x.place(0));
    const QFont font = sized(style_.font(), std::min(slot - 1, style_.smallFont().pixelSize()));
    double bottom = top_;
    for (int index = 0; index < names.size(); ++index) {
      layout_.labels.emplace_back(wrapped(names[index], font, 16 * em_, 1).value(0), font,
                                  style_.theme().text, QPointF(layout_.x.place(index), top_),
                                  Qt::AlignTop, true);
      bottom = std::max(bottom, layout_.labels.back().box.bottom());
    }
    top_ = bottom;
  }

  const Chart& chart_;
  double em_;
  double width_;
  double margin_;
  double plotHeight_;
  double top_;  // Of the room that is left.
  double left_ = 0;
  double right_ = 0;
  double widestValue_ = 0;
  qsizetype yTitleLines_ = 0;
  std::vector<Scale> yScales_;
  ChartLayout layout_;
  const ChartStyle& style_ = layout_.style;
};

}  // namespace

QRectF ChartLayout::bar(const Chart& chart, std::size_t plot, std::size_t series,
                        const Chart::Point& point) const {
  if (chart.form == Chart::Form::histogram) {
    const Scale& y = plots[plot].y;
    return {QPointF(x.place(point.left), point.y > 0 ? y.place(point.y) : y.from),
            QPointF(x.place(point.x), y.from)};
  }
  const std::vector<Chart::Series>& all = chart.plots[plot].series;
  double base = 0;
  for (std::size_t below = 0; chart.stacked && below < series; ++below) {
    base += all[below].points[qRound(point.x)].y;
  }
  const auto index = static_cast<double>(chart.stacked ? 0 : series);
  const double width = barsShare / static_cast<double>(barsNamed || chart.stacked ? 1 : all.size());
  const double left = (barsNamed ? index : point.x + index * width) - barsShare / 2;
  return {place(plot, {left, base + point.y}), place(plot, {left + width, base})};
}

ChartLayout layOut(const Chart& chart, const ChartStyle& chartStyle, double width,
                   double plotHeight) {
  return Builder(chart, chartStyle, width, plotHeight).build();
}

ChartLayout layOut(const Chart& chart, const ChartStyle& chartStyle, const QSizeF& size) {
  // The text round the plots hardly depends on their height, so one trial measures it.
  const auto plots = static_cast<double>(chart.plots.size());
  const double trial = 0.7 * size.height() / plots;
  const double spare = size.height() - layOut(chart, chartStyle, size.width(), trial).size.height();
  return layOut(chart, chartStyle, size.width(),
                std::max(trial + spare / plots, 6.5 * chartStyle.em()));
}

}  // namespace clockhand
