#include "ui/charts/chart_layout.h"

#include <algorithm>
#include <cmath>

#include "ui/common/theme.h"

namespace clockhand {
namespace {

Chart::Range valuesOf(const Chart& chart, const Chart::Plot& plot, const Scale& x) {
  Chart::Range values{HUGE_VAL, 0};
  for (const Chart::Series& series : plot.series) {
    for (const QPointF& point : visiblePart(series, x)) {
      values = {std::min(values.least, point.y()), std::max(values.most, point.y())};
    }
  }
  // Bars stand on 0. Lines do not, where that would leave most of the plot empty.
  const bool high = chart.zoom || values.least > values.most / 2;
  if (chart.form == Chart::Form::bars || !high || values.least >= values.most) values.least = 0;
  if (values.most == 0) values.most = std::isfinite(plot.ceiling) ? plot.ceiling : 1;
  return values;
}

// Both ends of the axis are ticks.
Scale yScaleOf(const Chart& chart, const Chart::Plot& plot, const Scale& x, double intervals) {
  const Chart::Range values = valuesOf(chart, plot, x);
  const double step =
      roundStep(std::max((values.most - values.least) / intervals, plot.counts ? 1 : 1e-6));
  Scale y{.range = {std::floor(values.least / step) * step,
                    std::min(std::ceil(values.most / step) * step, plot.ceiling)}};
  y.ticks = linearTicks(y.range.least, y.range.most, step);
  return y;
}

double widest(const std::vector<Tick>& ticks, const QFont& font) {
  double width = 0;
  for (const Tick& tick : ticks)
    width = std::max(width, textWidth(QString::fromStdString(tick.text), font));
  return width;
}

// Shrinks `usual`, by a third at most, until no word has to be broken. If that is not enough, it
// stays as it is.
QFont fontForWholeWords(const QStringList& names, const QFont& usual, double width) {
  const QStringList words = names.join(' ').split(' ');
  QFont font = usual;
  const auto fits = [&](const QString& word) { return textWidth(word, font) <= width; };
  for (int pixels = usual.pixelSize(); 3 * pixels >= 2 * usual.pixelSize(); --pixels) {
    font.setPixelSize(pixels);
    if (std::ranges::all_of(words, fits)) return font;
  }
  return usual;
}

// Lays a chart out from the top down.
class Builder {
 public:
  Builder(const Chart& chart, const Look& look, double width, double plotHeight)
      : chart_(chart),
        look_(look),
        em_(look.em()),
        width_(width),
        margin_(0.4 * em_),
        plotHeight_(plotHeight),
        top_(margin_) {}

  ChartLayout build() {
    measureAxes();
    addParagraph(chart_.title, look_.titleFont(), 4, Qt::AlignHCenter, 0.35);
    if (!layout_.barsNamed) addLegend();
    top_ += chart_.cursor ? lineHeight(look_.smallFont()) + 0.1 * em_ : 0.3 * em_;
    for (std::size_t plot = 0; plot < chart_.plots.size(); ++plot) addPlot(plot);
    top_ = layout_.area().bottom() + 0.45 * em_;
    isBars() ? addCategories() : addXTicks();
    if (!chart_.xTitle.isEmpty()) {
      add(chart_.xTitle, {layout_.area().center().x(), top_ + 0.15 * em_}, Qt::AlignTop);
      top_ += 1.4 * em_;
    }
    top_ += 0.3 * em_;
    addParagraph(chart_.caption, look_.smallFont(), 12, Qt::AlignLeft, 0);
    layout_.size = {width_, std::ceil(top_ + margin_)};
    return std::move(layout_);
  }

 private:
  bool isBars() const { return chart_.form == Chart::Form::bars; }
  const std::vector<Chart::Series>& legendSeries() const { return chart_.plots.front().series; }

  void add(const QString& text, const QPointF& anchor, Qt::Alignment align, bool turned = false) {
    layout_.lettering.emplace_back(text, look_.font(), look_.theme().text, anchor, align, turned);
  }

  void addParagraph(const QString& text, const QFont& font, int mostLines, Qt::Alignment align,
                    double emsAfter) {
    for (const QString& line : wrapped(text, font, width_ - 2 * margin_, mostLines)) {
      const QPointF anchor(align == Qt::AlignLeft ? margin_ : width_ / 2, top_);
      layout_.lettering.emplace_back(line, font, look_.theme().text, anchor, align | Qt::AlignTop);
      top_ += lineHeight(font);
    }
    if (!text.isEmpty()) top_ += emsAfter * em_;
  }

  void measureAxes() {
    Scale& x = layout_.x;
    x.logarithmic = chart_.logarithmic && !isBars();
    x.range =
        isBars()
            ? Chart::Range{-0.5, std::max(static_cast<double>(chart_.categories.size()), 1.0) - 0.5}
            : chart_.zoom.value_or(fullRange(chart_));
    double tickWidth = 0;
    for (const Chart::Plot& plot : chart_.plots) {
      const double intervals = std::clamp(plotHeight_ / (2 * em_), 2.0, 10.0);
      layout_.plots.push_back({.y = yScaleOf(chart_, plot, x, intervals)});
      tickWidth = std::max(tickWidth, widest(layout_.plots.back().y.ticks, look_.font()));
      yTitleLines_ = std::max(yTitleLines_, yTitle(plot).size());
    }
    left_ = margin_ + static_cast<double>(yTitleLines_) * lineHeight(look_.font()) + tickWidth +
            0.9 * em_;
    right_ = width_ - margin_ - (isBars() ? 0 : 0.9 * em_);
    // Few points leave room for their markers to stand side by side.
    const double inset = isBars() ? 0 : (x.range.most - x.range.least < 12 ? 1.7 : 0.6) * em_;
    x.from = left_ + inset;
    x.to = std::max(right_ - inset, x.from + 1);
    isBars() ? measureBars() : chooseXTicks();
  }

  QStringList yTitle(const Chart::Plot& plot) const {
    const double room = chart_.plots.size() > 1 ? std::min(plotHeight_, 9 * em_) : plotHeight_;
    return wrapped(plot.yTitle, look_.font(), room + 0.5 * em_, 3);
  }

  // As many as leave a clear gap between their labels.
  void chooseXTicks() {
    Scale& x = layout_.x;
    for (int room = 12; room > 0; --room) {
      const double step = roundStep(std::max(1.0, (x.range.most - x.range.least) / room));
      x.ticks = x.logarithmic ? logarithmicTicks(x.range.least, x.range.most, room)
                              : linearTicks(x.range.least, x.range.most, step);
      const double needed = widest(x.ticks, look_.font()) + em_;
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
      const auto fits = [&](const QString& word) { return textWidth(word, look_.font()) <= room; };
      return std::ranges::all_of(series.name.split(' '), fits) &&
             wrapped(series.name, look_.font(), room, 5).size() < 5;
    };
    layout_.barsNamed =
        chart_.categories.size() == 1 && std::ranges::all_of(legendSeries(), fitsBelow);
    if (layout_.barsNamed) layout_.x.range.most = count - 0.5;

    for (const Chart::Plot& plot : chart_.plots) {
      for (const Chart::Series& series : plot.series) {
        for (const Chart::Point& point : series.points) {
          widestValue_ = std::max(widestValue_, textWidth(point.text, look_.smallFont()));
        }
      }
    }
    const double slot = layout_.x.place(1) - layout_.x.place(0);
    layout_.barLabelsTurned =
        widestValue_ + 0.25 * em_ > (layout_.barsNamed ? slot : slot * barsShare / count);
  }

  // Entries flow into centred rows. Those that are too long for a row wrap within it.
  void addLegend() {
    const double sample = (isBars() ? 1.4 : 2.5) * em_;
    const double indent = sample + 0.35 * em_;
    const double gap = 1.1 * em_;
    const double room = width_ - 2 * margin_;
    const auto widthOf = [&](const Chart::Series& series) {
      return std::min(indent + textWidth(series.name, look_.font()), room);
    };
    for (auto entry = legendSeries().begin(); entry != legendSeries().end();) {
      double used = widthOf(*entry);
      auto end = entry + 1;
      while (end != legendSeries().end() && used + gap + widthOf(*end) <= room) {
        used += gap + widthOf(*end++);
      }
      double bottom = top_;
      for (double left = (width_ - used) / 2; entry != end; left += widthOf(*entry++) + gap) {
        layout_.legend.push_back({{left, top_, sample, lineHeight(look_.font())}, entry->style});
        bottom = std::max(bottom, addLines(wrapped(entry->name, look_.font(), room - indent, 3),
                                           look_.font(), left + indent, Qt::AlignLeft));
      }
      top_ = bottom + 0.1 * em_;
    }
    top_ += 0.15 * em_;
  }

  // From `top_` down. Returns their bottom.
  double addLines(const QStringList& lines, const QFont& font, double x, Qt::Alignment align) {
    double y = top_;
    for (const QString& line : lines) {
      layout_.lettering.emplace_back(line, font, look_.theme().text, QPointF(x, y),
                                     align | Qt::AlignTop);
      y += lineHeight(font);
    }
    return y;
  }

  void addPlot(std::size_t index) {
    ChartLayout::Plot& plot = layout_.plots[index];
    plot.area = {left_, top_, std::max(right_ - left_, 1.0), plotHeight_};
    plot.y.from = plot.area.bottom() - (isBars() ? 0 : 0.5 * em_);
    plot.y.to = plot.area.top() + 0.5 * em_;
    if (isBars()) {
      // The tallest bar leaves room for its label.
      const double label = (layout_.barLabelsTurned ? widestValue_ : em_) + 0.6 * em_;
      const double share =
          valuesOf(chart_, chart_.plots[index], layout_.x).most / plot.y.range.most;
      plot.y.to = std::max(plot.y.to, plot.y.from - std::max(plotHeight_ - label, em_) / share);
    }
    for (const Tick& tick : plot.y.ticks) {
      add(QString::fromStdString(tick.text), {left_ - 0.55 * em_, plot.y.place(tick.value)},
          Qt::AlignRight);
    }
    double x = margin_;
    for (const QString& line : yTitle(chart_.plots[index])) {
      add(line, {x, plot.area.center().y()}, Qt::AlignLeft, true);
      x += lineHeight(look_.font());
    }
    top_ += plotHeight_ + 0.8 * em_;
  }

  void addXTicks() {
    for (const Tick& tick : layout_.x.ticks) {
      add(QString::fromStdString(tick.text), {layout_.x.place(tick.value), top_}, Qt::AlignTop);
      QRectF& box = layout_.lettering.back().box;
      box.moveRight(std::min(box.right(), width_ - margin_ / 2));
    }
    top_ += lineHeight(look_.font());
  }

  void addCategories() {
    QStringList names = chart_.categories;
    if (layout_.barsNamed) {
      names.clear();
      for (const Chart::Series& series : legendSeries()) names << series.name;
    }
    const double room = layout_.x.place(1) - layout_.x.place(0) - 0.3 * em_;
    const QFont font = fontForWholeWords(names, look_.font(), room);
    double bottom = top_;
    for (int index = 0; index < names.size(); ++index) {
      bottom = std::max(bottom, addLines(wrapped(names[index], font, room, 4), font,
                                         layout_.x.place(index), Qt::AlignHCenter));
    }
    top_ = bottom;
  }

  const Chart& chart_;
  const Look& look_;
  double em_;
  double width_;
  double margin_;
  double plotHeight_;
  double top_;  // Of the room that is left.
  double left_ = 0;
  double right_ = 0;
  double widestValue_ = 0;
  qsizetype yTitleLines_ = 0;
  ChartLayout layout_;
};

}  // namespace

double Scale::place(double value) const {
  const double share = logarithmic
                           ? std::log(value / range.least) / std::log(range.most / range.least)
                           : (value - range.least) / (range.most - range.least);
  return std::lerp(from, to, share);
}

double Scale::valueAt(double pixel) const {
  const double share = (pixel - from) / (to - from);
  return logarithmic ? range.least * std::pow(range.most / range.least, share)
                     : std::lerp(range.least, range.most, share);
}

QRectF ChartLayout::bar(const Chart& chart, std::size_t plot, std::size_t series,
                        const Chart::Point& point) const {
  const auto index = static_cast<double>(series);
  const double width =
      barsShare / (barsNamed ? 1 : static_cast<double>(chart.plots[plot].series.size()));
  const double left = (barsNamed ? index : point.x + index * width) - barsShare / 2;
  return {place(plot, {left, point.y}), place(plot, {left + width, 0})};
}

ChartLayout layOut(const Chart& chart, const Look& look, double width, double plotHeight) {
  return Builder(chart, look, width, plotHeight).build();
}

ChartLayout layOut(const Chart& chart, const Look& look, const QSizeF& size) {
  // The text round the plots hardly depends on their height, so one trial measures it.
  const auto plots = static_cast<double>(chart.plots.size());
  const double trial = 0.7 * size.height() / plots;
  const double spare = size.height() - layOut(chart, look, size.width(), trial).size.height();
  return layOut(chart, look, size.width(), std::max(trial + spare / plots, 6.5 * look.em()));
}

Chart::Range fullRange(const Chart& chart) {
  const double least = chart.logarithmic ? std::max(chart.extent.least, 1.0) : chart.extent.least;
  return {least, std::max(chart.extent.most, least + 1)};
}

QList<QPointF> visiblePart(const Chart::Series& series, const Scale& x) {
  QList<QPointF> part;
  const Chart::Point* before = nullptr;
  for (const Chart::Point& point : series.points) {
    if (x.logarithmic && point.x <= 0) continue;
    for (const double edge : {x.range.least, x.range.most}) {
      if (!before || before->x >= edge || point.x <= edge) continue;
      const double share =
          (x.place(edge) - x.place(before->x)) / (x.place(point.x) - x.place(before->x));
      part << QPointF(edge, std::lerp(before->y, point.y, share));
    }
    if (x.range.contains(point.x)) part << QPointF(point.x, point.y);
    before = &point;
  }
  return part;
}

}  // namespace clockhand
