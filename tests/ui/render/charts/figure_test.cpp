#include "ui/render/charts/figure.h"

#include <algorithm>

#include <gtest/gtest.h>

#include "core/policy/registry.h"
#include "tests/ui/support/driver.h"
#include "ui/widgets/chart_view.h"

namespace clockhand {
namespace {

// Qt Charts draws the lines and bars, and all else must agree with where it puts them.
TEST(Figure, LinesAndBarsAreWhereTheLayoutSays) {
  for (const Chart::Form form : {Chart::Form::lines, Chart::Form::bars}) {
    const bool bars = form == Chart::Form::bars;
    ChartView view;
    // A point at 0 must not blank a line on a logarithmic axis.
    const Chart::Series series{"a", 0, {{0, 30}, {1, 30}, {bars ? 2.0 : 100.0, 30}}};
    view.setChart({.form = form,
                   .plots = {{"y", {series}}},
                   .categories = {"a", "b", "c"},
                   .extent = {0, 100},
                   .logarithmic = true});
    test::present(view);
    const QImage image = view.grab().toImage();
    const QPoint top = view.place({bars ? 2.0 : 10.0, 30}).toPoint();
    const auto inked = [&](int down) {
      return image.pixelColor(top + QPoint(0, down)).red() < 140;
    };
    EXPECT_TRUE(inked(0) || inked(-1));
    EXPECT_FALSE(inked(-4));
    EXPECT_EQ(inked(4), bars);
  }
}

TEST(Figure, NoTextOverlapsOrLeavesTheSheet) {
  Chart chart{.title = QString("A long title ").repeated(30),
              .caption = QString("W").repeated(200),
              .xTitle = "x",
              .plots = {{"Hit ratio (%)"}},
              .extent = {0, 1e7}};
  for (const PolicyInfo* policy : allPolicies()) {
    chart.plots[0].series.push_back(
        {QString::fromStdString(std::string(policy->title)), 0, {{0, 1e7}}});
  }
  for (const Chart::Form form : {Chart::Form::lines, Chart::Form::bars}) {
    chart.form = form;
    chart.categories = {"a", QString("b").repeated(80)};
    const ChartLayout layout = layOut(chart, ChartStyle::ofPrint(), drawingOf(chart).size);
    for (const TextLabel& text : layout.labels) {
      const QRectF ink = text.box.adjusted(0.5, 0.5, -0.5, -0.5);
      EXPECT_TRUE(QRectF({}, layout.size).contains(ink)) << qPrintable(text.text);
      const auto touches = [&](const TextLabel& other) { return other.box.intersects(ink); };
      EXPECT_EQ(std::ranges::count_if(layout.labels, touches), 1) << qPrintable(text.text);
      EXPECT_GE(text.font.pixelSize() / layout.size.width() * 8 / 2.54 * 72, 6.4);
    }
  }
}

}  // namespace
}  // namespace clockhand
