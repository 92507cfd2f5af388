#include "ui/pages/disk/disk_page.h"

#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QMenu>
#include <QPushButton>
#include <QTableView>
#include <QTest>

#include "core/base/text.h"
#include "core/labs/disk/disk_lab.h"
#include "core/policy/registry.h"
#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_view.h"
#include "ui/playback/stage_view.h"
#include "ui/render/charts/chart_layout.h"
#include "ui/render/qt_text.h"
#include "ui/widgets/chart_view.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::Gt;
using testing::HasSubstr;
using testing::Lt;
using testing::StartsWith;

class DiskPageTest : public testing::Test {
 protected:
  void SetUp() override {
    present(window);
    chooseFromMenuBar(window, {"View", "Disk page"});
    choose(find(window, "Workload"), "Mixed");
    choose(find(window, "Speed"), "64×");
  }

  std::string text(const QString& name) { return textOf(window, name); }
  Stepper& stepper() { return window.playback().stepper(); }
  void finishMotion() {
    waitFor([&] { return !stepper().moving(); });
  }
  void byHand(const QString& button, const QString& block = {}) {
    if (!block.isEmpty()) type(find(window, "Block"), block);
    click(window, button);
    finishMotion();
  }
  void startByHand(const QString& frames) {
    choose(find(window, "Workload"), "By hand");
    type(find(window, "Frames"), frames);
    press(window, Qt::Key_Return);
  }
  void showResults() { chooseTab(window, "Disk views", "Results"); }

  static DiskTotals totalsOf(Pattern pattern, std::uint32_t frames, std::uint64_t seed = 1) {
    Progress progress;
    const Workload workload = makeWorkload(pattern, {.seed = seed}, {}, progress);
    return runOnDisk(*workload.trace, defaultDiskPolicy(), frames, {}, [](double) {});
  }

  MainWindow window;
};

TEST_F(DiskPageTest, TheMixedWorkloadEndsAtTheFiguresOfTheCommand) {
  EXPECT_THAT(text("Simulated time"), StartsWith("0 ms · cache off 0 ms"));
  click(window, "End");
  const DiskTotals on = totalsOf(Pattern::mixed, 10);
  const DiskTotals off = totalsOf(Pattern::mixed, 0);
  EXPECT_THAT(text("Simulated time"),
              AllOf(StartsWith(grouped(on.time) + " ms · cache off " + grouped(off.time)),
                    HasSubstr("Hits " + grouped(on.hits)),
                    HasSubstr("Disk writes " + grouped(on.diskWrites)),
                    HasSubstr("Speed-up " + twoDecimals(off.timeWithSync(), on.timeWithSync()))));
}

TEST_F(DiskPageTest, StepsByHandCostWhatTheModelSays) {
  startByHand("1");
  byHand("Write", "100");
  EXPECT_THAT(text("Cache"), StartsWith("frame 1: 100, R 1, D 1"));
  EXPECT_THAT(text("Simulated time"), StartsWith("20 ms · cache off 50 ms"));
  byHand("Read", "35");
  EXPECT_EQ(text("Disk accesses"),
            "Write back 100: 20 + 10 seek = 30 ms\nRead 35: 20 + 7 seek = 27 ms");
  EXPECT_THAT(text("Cache"), HasSubstr("head at track 3"));
  byHand("Write");
  byHand("Sync");
  EXPECT_THAT(text("Cache"), StartsWith("frame 1: 35, R 1, D 0"));
  EXPECT_THAT(text("Simulated time"), StartsWith("117 ms"));
  byHand("Flush");
  EXPECT_EQ(text("Disk accesses"), "Flush: 20 ms, and the head stays");
  EXPECT_THAT(text("Cache"), StartsWith("empty"));
  EXPECT_THAT(text("Simulated time"), StartsWith("137 ms"));
  click(window, "Back");
  EXPECT_THAT(text("Simulated time"), StartsWith("117 ms"));
}

TEST_F(DiskPageTest, TheHeadSeeksAndThenTheBlockTravelsToItsFrame) {
  startByHand("3");
  byHand("Read", "900");
  auto& stage = find<StageView>(window, "Cache");
  const DiskLayer& layer = *window.findChild<DiskStepper*>()->layer();
  std::vector<double> tracks;
  std::vector<Milliseconds> clocks;
  // The step again, at times that do not depend on how fast frames are drawn.
  for (int hundredths = 0; hundredths <= 100; ++hundredths) {
    const DiskInstant instant = layer.at(stage.animation()->length() * hundredths / 100.0);
    tracks.push_back(instant.track);
    clocks.push_back(instant.clock);
  }
  EXPECT_THAT(tracks, Contains(AllOf(Gt(30), Lt(60))));
  EXPECT_EQ(tracks.back(), 90);
  EXPECT_TRUE(std::ranges::is_sorted(tracks));
  EXPECT_TRUE(std::ranges::is_sorted(clocks));
  EXPECT_EQ(clocks.back(), 110U);
}

TEST_F(DiskPageTest, AStepByHandEditsTheOpenTraceAndCanBeUndone) {
  click(window, "Forward");
  byHand("Read", "777");
  EXPECT_EQ(text("Go to reference"), "2");
  EXPECT_EQ(text("Length"), "of 401");
  EXPECT_THAT(window.windowTitle().toStdString(),
              StartsWith("The mixed workload, seed 1, edited by hand"));
  press(window, Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text("Length"), "of 400");
  EXPECT_EQ(find<QComboBox>(window, "Workload").currentText(), "Mixed");
}

TEST_F(DiskPageTest, TheFileThatTheTitleNamesIsWhatRuns) {
  const ScratchFolder folder;
  window.open({.source = Source::file(folder.write("tracks.trace", "R10 R50 R10\n"))});
  settle(window);
  click(window, "End");
  EXPECT_THAT(window.windowTitle().toStdString(), StartsWith("tracks.trace"));
  EXPECT_THAT(text("Simulated time"), StartsWith("45 ms · cache off 69 ms"));
}

TEST_F(DiskPageTest, SaveKeepsTheStepsByHandAndTheDisk) {
  startByHand("2");
  byHand("Write", "100");
  byHand("Sync");
  window.document().edit("slow the disk",
                         [](Scenario& scenario) { scenario.disk.model.accessTime = 5; });
  const ScratchFolder folder;
  const std::string path = folder.path("mine.clockhand");
  answerFileDialog(qs(path), [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  choose(find(window, "Workload"), "Random");
  window.open({.source = Source::file(path)});
  settle(window);
  EXPECT_EQ(text("References"), "W0 W100 sync");
  EXPECT_THAT(text("Simulated time"), StartsWith("25 ms"));
}

TEST_F(DiskPageTest, FindWorksAsOnTheStepPage) {
  type(find(window, "References"), "W1 2 sync 3");
  press(window, Qt::Key_Return);
  press(window, Qt::Key_W);
  EXPECT_EQ(text("Go to reference"), "3");
  EXPECT_EQ(text("Length"), "of 4");
}

TEST_F(DiskPageTest, MistakesAreNamedAndTheWorkloadsOffered) {
  const QPoint button = find(window, "Write").mapTo(&window, QPoint());
  byHand("Write", "1000");
  EXPECT_THAT(text("Block prompt"), HasSubstr("0 to 999, not '1000'"));
  EXPECT_EQ(find(window, "Write").mapTo(&window, QPoint()), button);
  EXPECT_EQ(text("Length"), "of 400");
  type(find(window, "References"), "5000");
  EXPECT_THAT(text("Disk problem"), HasSubstr("5000"));
  click(window, "Enlarge the disk");
  click(window, "End");
  EXPECT_THAT(text("Simulated time"), StartsWith("520 ms"));
  type(find(window, "References"), "the cat");
  EXPECT_THAT(text("Disk problem"), HasSubstr("the"));
  EXPECT_TRUE(findAll(window, "Cache").isEmpty());
  click(window, "Localized workload");
  EXPECT_TRUE(findAll(window, "Disk problem").isEmpty());
  EXPECT_EQ(text("Length"), "of 400");
}

TEST_F(DiskPageTest, ResultsChartTheWorkloadsAndFollowTheSettings) {
  showResults();
  QMenu& settings = *find<QPushButton>(window, "Disk settings").menu();
  settings.show();
  type(find(settings, "Seed"), "7");
  settings.hide();
  settle(window);
  const Chart& chart = find<ChartView>(window, "Cache on against off").chart();
  EXPECT_THAT(chart.categories, ElementsAre("random", "localized", "mixed", "adversary"));
  const std::vector<Chart::Series>& series = chart.plots.at(0).series;
  EXPECT_EQ(series.at(0).points.at(2).y, totalsOf(Pattern::mixed, 10, 7).timeWithSync());
  EXPECT_EQ(series.at(1).points.at(2).y, totalsOf(Pattern::mixed, 0, 7).timeWithSync());
  EXPECT_EQ(series.at(0).points.at(2).cap, totalsOf(Pattern::mixed, 10, 7).closingSync);
  EXPECT_EQ(series.at(0).points.at(1).cap, series.at(0).points.at(1).y);
  EXPECT_EQ(chart.capName, "Closing sync");
  EXPECT_EQ(find<ChartView>(window, "The three victim searches").chart().plots.at(0).series.size(),
            3U);
  EXPECT_EQ(find<QTableView>(window, "Numbers").model()->rowCount(), 8);
  choose(find(window, "Measure"), "Hits");
  EXPECT_EQ(chart.plots.at(0).series.at(0).points.at(1).text, "390");
  EXPECT_EQ(chart.capName, "");
}

TEST_F(DiskPageTest, OwnStepsAreExplainedAndNoWorkloadsNameIsBroken) {
  byHand("Read");
  showResults();
  const Chart& chart = find<ChartView>(window, "Cache on against off").chart();
  EXPECT_THAT(chart.caption.toStdString(),
              testing::EndsWith("The open trace: The mixed workload, seed 1, edited by hand"));
  for (const double width : {400, 454, 600}) {
    const ChartLayout layout = layOut(chart, ChartStyle::ofPrint(), width, 224);
    EXPECT_EQ(std::ranges::count(layout.labels, QString("adversary"), &TextLabel::text), 1)
        << width;
  }
}

TEST_F(DiskPageTest, TheRuleShowsWholeRowsOnly) {
  window.resize(1366, 700);
  auto& rule = find<RuleView>(window, "Rule");
  bool scrolled = false;
  for (int step = 0; step < 25; ++step) {
    click(window, "Forward");
    finishMotion();
    const QRect view = rule.visibleRegion().boundingRect();
    scrolled = scrolled || view.top() > 0;
    for (const QRect& row : rule.textBoxes(rule.width())) {
      EXPECT_EQ(view.intersects(row), view.contains(row)) << step;
    }
  }
  EXPECT_TRUE(scrolled);
}

TEST(GenerateDialogTest, PreviewsSavesAndOpensTheTrace) {
  MainWindow window;
  present(window);
  chooseFromMenuBar(window, {"File", "Generate a trace…"});
  QDialog& dialog = find<QDialog>(window, "Generate a trace");
  EXPECT_EQ(dialog.focusWidget(), &find(dialog, "Kind"));
  choose(find(dialog, "Kind"), "loop");
  type(find(dialog, "Count"), "7");
  type(find(dialog, "Pages"), "3");
  EXPECT_EQ(textOf(dialog, "Preview"), "0 1 2 0 1 2 0");
  EXPECT_EQ(textOf(dialog, "Command"), "clockhand generate loop --count 7 --pages 3 --seed 1");

  const ScratchFolder folder;
  answerFileDialog(QString::fromStdString(folder.path("loop.txt")),
                   [&] { click(dialog, "Save to a file"); });
  settle(window);
  EXPECT_EQ(folder.read("loop.txt"), "0\n1\n2\n0\n1\n2\n0\n");

  type(find(dialog, "Scatter pages below"), "2");
  click(dialog, "Generate");
  EXPECT_THAT(textOf(dialog, "Generator problem"), HasSubstr("3 pages cannot be scattered"));
  type(find(dialog, "Scatter pages below"), "0");
  QTest::keyClick(&find(dialog, "Seed"), Qt::Key_Return);
  settle(window);
  EXPECT_FALSE(dialog.isVisible());
  EXPECT_EQ(textOf(window, "References"), "0 1 2 0 1 2 0");
}

TEST_F(DiskPageTest, TheResultsNameTheirCacheAndOfferTheLabs) {
  showResults();
  EXPECT_TRUE(findAll(window, "Other cache").isEmpty());
  window.document().setPanes({{parsePolicy("lru"), 64}});
  settle(window);
  const auto caption = [&](const char* chart) {
    return find<ChartView>(window, chart).chart().caption.toStdString();
  };
  EXPECT_EQ(caption("Cache on against off"), "LRU with 64 frames.");
  EXPECT_THAT(caption("The three victim searches"), HasSubstr("Clock with 64 frames"));
  EXPECT_EQ(text("Cache of the table"), "LRU with 64 frames");
  EXPECT_THAT(text("Other cache"), AllOf(HasSubstr("64 frames"), HasSubstr("10 frames")));
  click(window, "Use the lab’s cache");
  EXPECT_EQ(text("Cache of the table"), "Enhanced second chance with 10 frames");
  EXPECT_TRUE(findAll(window, "Other cache").isEmpty());
}

TEST_F(DiskPageTest, TheTotalsOfTheSteppedRunAreCopiedAndExported) {
  type(find(window, "References"), "W0 W100 sync");
  press(window, Qt::Key_Return);
  press(window, Qt::Key_C, Qt::ControlModifier);
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("Disk writes"));
  const ScratchFolder folder;
  answerFileDialog(qs(folder.path("totals.csv")),
                   [&] { press(window, Qt::Key_E, Qt::ControlModifier); });
  waitFor([] { return !QApplication::activeModalWidget(); });
  EXPECT_THAT(folder.read("totals.csv"), HasSubstr(",70"));
}

TEST_F(DiskPageTest, AChartOfTheResultsIsCopiedAndExported) {
  chooseTab(window, "Disk views", "Results");
  QApplication::clipboard()->clear();
  click(window, "Copy chart");
  waitFor([] { return !QApplication::clipboard()->image().isNull(); });
  const ScratchFolder folder;
  for (const char* name : {"bars.svg", "bars.csv"}) {
    answerFileDialog(qs(folder.path(name)), [&] { click(window, "Export chart"); });
    waitFor([] { return !QApplication::activeModalWidget(); });
    EXPECT_THAT(folder.read(name), HasSubstr("adversary"));
  }
}

TEST_F(DiskPageTest, AWorkloadIsSavedByItsName) {
  const ScratchFolder folder;
  const std::string path = folder.path("mine.clockhand");
  const DiskSettings saved = window.document().scenario().disk;
  answerFileDialog(qs(path), [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  choose(find(window, "Workload"), "Random");
  window.open({.source = Source::file(path)});
  settle(window);
  EXPECT_EQ(window.document().scenario().disk.workload, saved.workload);
}

}  // namespace
}  // namespace clockhand::test
