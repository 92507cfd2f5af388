// From several files to a report's table and figures, and to the reason why a policy is worse.

#include <filesystem>

#include <gmock/gmock.h>

#include <QTableView>

#include "core/policy/registry.h"
#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class LabReportTest : public testing::Test {
 protected:
  // As addresses in pages of 16 bytes, the second is 1 1 2 1. As pages, it has no hit.
  LabReportTest() {
    test::present(window_);
    window_.open({.source = Source::file(folder_.write("a.txt", "16 32 16 48 16 64 16")),
                  .options = {.pageSize = 16},
                  .policies = parsePolicies("fifo,lru"),
                  .sizes = {2},
                  .further = {folder_.write("b 页.txt", "16 17 32 18")}});
    test::settle(window_);
  }

  static std::string cellOf(MainWindow& window, int row, int column) {
    return test::find<QTableView>(window, "Numbers")
        .model()
        ->index(row, column)
        .data()
        .toString()
        .toStdString();
  }

  test::ScratchFolder folder_;
  MainWindow window_;
};

TEST_F(LabReportTest, SeveralFilesAreReadAlikeAndStaySoInAScenario) {
  EXPECT_EQ(cellOf(window_, 0, 1), "28.57%");
  EXPECT_EQ(cellOf(window_, 1, 2), "50.00%");
  test::answerFileDialog(qs(folder_.path("s.clockhand")),
                         [&] { test::press(window_, Qt::Key_S, Qt::ControlModifier); });
  MainWindow later;
  test::present(later);
  later.open({.source = Source::file(folder_.path("s.clockhand"))});
  test::settle(later);
  EXPECT_EQ(cellOf(later, 1, 2), "50.00%");
}

TEST_F(LabReportTest, OneExportHasTheTableAndAFigureOfEachTraceWhateverChartIsShown) {
  test::choose(test::find(window_, "Kind of chart"), "Against size");
  test::answerFileDialog(qs(folder_.path("lab")), [&] { test::click(window_, "Report"); });
  test::waitFor([&] { return std::filesystem::exists(folder_.path("lab/results.html")); });
  const std::string latex = folder_.read("lab/results.tex");
  for (const std::string name :
       {"hit-ratio-bars", "a-txt-hit-ratio-by-size", "b-txt-hit-ratio-by-size"}) {
    EXPECT_THAT(latex,
                AllOf(HasSubstr("{" + name + "-chart}"), HasSubstr("\\label{fig:" + name + "}")));
    EXPECT_THAT(folder_.read("lab/" + name + "-chart.pdf"), testing::StartsWith("%PDF"));
  }
  EXPECT_THAT(latex, AllOf(HasSubstr("\\input{hit-ratio-bars-table}"), Not(HasSubstr("is worse"))));
  EXPECT_THAT(folder_.read("lab/hit-ratio-bars-table.tex"), HasSubstr("LRU & 42.86\\% & 50.00\\%"));
  EXPECT_THAT(
      folder_.read("lab/results.html"),
      AllOf(HasSubstr(">42.86%<"), HasSubstr("<b>Figure 3:</b>"), HasSubstr("data:image/png")));
}

TEST_F(LabReportTest, TheReasonLeadsToItsEviction) {
  EXPECT_THAT(test::textOf(window_, "Facts"), HasSubstr("before FIFO evicted it at reference 4"));
  test::click(window_, "Show that eviction");
  EXPECT_EQ(test::findAll(window_, "Cache").size(), 2);
  EXPECT_EQ(test::textOf(window_, "Go to reference"), "4");
}

}  // namespace
}  // namespace clockhand
