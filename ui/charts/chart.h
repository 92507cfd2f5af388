#pragma once

#include <limits>
#include <optional>
#include <vector>

#include <QPointF>
#include <QString>
#include <QStringList>

namespace clockhand {

// What a chart shows, as plain values. ChartView puts one on the screen, and drawingOf() in
// figure.h on paper. All text is shown as it is, never as markup. No value is below 0.
struct Chart {
  enum class Form { lines, bars };

  struct Point {
    double x = 0;  // For a bar, the index of its category.
    double y = 0;
    QString text;  // The exact value: a bar's label, and what hovering reads. May be empty.
  };

  struct Series {
    QString name;
    int style = 0;              // Each number has its own colour, dashes, marker and hatching.
    std::vector<Point> points;  // In ascending x.
  };

  struct Plot {
    QString yTitle;  // With the unit: "Hit ratio (%)".
    std::vector<Series> series;
    bool counts = false;                                       // Ticks only at whole numbers.
    double ceiling = std::numeric_limits<double>::infinity();  // The axis ends here at the latest.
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

  // A stretch of a line in the first plot that is pointed out, and can be clicked.
  struct Callout {
    QPointF from;
    QPointF to;
    QString label;
    QString hint;  // For hovering.
  };

  Form form = Form::lines;
  QString title;
  QString caption;
  QString xTitle;
  std::vector<Plot> plots;  // Stacked over one x axis. The first has the legend's series.

  QStringList categories;  // Of bars: a group of bars for each.

  // Of lines, whose x values are whole numbers.
  Range extent;
  std::optional<Range> zoom;  // The part of the extent to show.
  bool logarithmic = false;   // Points at x = 0 are then left out.
  QString xName;              // For hovering: "Frames" gives "Frames: 123".
  std::optional<Cursor> cursor;
  std::vector<Callout> callouts;
};

}  // namespace clockhand
