#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include <QPointF>
#include <QString>
#include <QStringList>

#include "core/analysis/chart_kinds.h"

namespace clockhand {

// Styles for what is no policy. A policy's style comes from styleOf(), and is never below 0.
enum NeutralStyle : std::int8_t {
  paleStyle = -1,    // The background against which something else stands out.
  strongStyle = -2,  // Dark and solid.
  lossStyle = -3,    // In the colour of a miss.
  limitStyle = -4,   // A dashed line without markers.
  capStyle = -5,     // Almost white: the top part of a bar.
};

// What a chart shows, as plain values. ChartView puts one on the screen, and drawingOf() in
// figure.h on paper. All text is shown as it is, never as markup. No value is below 0.
struct Chart {
  enum class Form {
    lines,
    bars,       // In categories.
    histogram,  // Bars that stand on ranges of x.
    map,        // Each plot has a grid, and its series only name the marks.
  };

  struct Point {
    double x = 0;  // For a bar, the index of its category; in a histogram, its right edge.
    double y = 0;
    QString text;     // The exact value: a bar's label, and what hovering reads. May be empty.
    QString heading;  // For hovering, where x does not say it all.
    double left = 0;  // In a histogram.
    double cap = 0;   // Of a bar: how much of `y` is drawn as its top part.
  };

  struct Series {
    QString name;
    int style = 0;              // Each number has its own colour, dashes, marker and hatching.
    std::vector<Point> points;  // In ascending x.
  };

  // References on a grid, of which some are marked in the style of the plot's last series.
  struct Grid {
    struct Cell {
      std::uint32_t references = 0;
      std::uint32_t marked = 0;
    };

    std::vector<double> edges;  // Of the columns, along x.
    QStringList rowStarts;      // The first page of each row, from the bottom.
    QStringList rowNames;       // For hovering.
    std::vector<Cell> cells;    // By column, then by row.

    int columns() const { return static_cast<int>(edges.size()) - 1; }
    int rows() const { return static_cast<int>(rowNames.size()); }
    const Cell& at(int column, int row) const { return cells[column * rows() + row]; }
  };

  struct Plot {
    QString yTitle;  // With the unit: "Hit ratio (%)".
    std::vector<Series> series;
    bool counts = false;                                       // Ticks only at whole numbers.
    double ceiling = std::numeric_limits<double>::infinity();  // The axis ends here at the latest.
    YAxis yAxis = YAxis::automatic;                            // Bars always stand on 0.
    Grid grid;
    QString heading;  // Over the plot. May be empty.
  };

  struct Range {
    double least = 0;
    double most = 0;

    bool contains(double x) const { return x >= least && x <= most; }
    bool operator==(const Range&) const = default;
  };

  // A labelled line across the plots.
  struct Cursor {
    double x = 0;
    QString label;
  };

  // A stretch of a line in the first plot that is circled, and can be clicked.
  struct Callout {
    QPointF from;
    QPointF to;
    QString hint;  // For hovering.
    int id = 0;    // What a click reports.
  };

  Form form = Form::lines;
  QString title;
  QString caption;
  QString xTitle;
  std::vector<Plot> plots;  // One above the other, over one x axis and under one legend.

  QStringList categories;  // Of bars: a group of bars for each.
  bool stacked = false;    // A group's bars stand on each other, so each series needs every point.
  QStringList totals;      // Over each stack.
  QString capName;         // What the top parts are; empty if no bar has one.

  // Of the other forms.
  Range extent;
  std::optional<Range> zoom;  // The part of the extent to show.
  bool thinned = false;       // The lines are long, but have points only where they bend.
  bool logarithmic = false;   // Points at x = 0 are then left out.
  QString xName;              // For hovering: "Frames" gives "Frames: 123".
  // If set, the ticks are powers of two and give bytes too.
  std::optional<std::uint64_t> bytesPerX;
  std::optional<Cursor> cursor;
  std::vector<Callout> callouts;
  QString calloutName;  // For the legend, where it covers no line.

  bool hasBars() const { return form == Form::bars || form == Form::histogram; }
  bool zooms() const { return form == Form::lines || form == Form::map; }
};

}  // namespace clockhand
