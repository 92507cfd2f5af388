#include <atomic>

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QTableView>
#include <QTest>
#include <QTimer>

#include "core/engine/simulator.h"
#include "core/policy/registry.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/pages/charts/study_runner.h"
#include "ui/render/qt_text.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/chart_view.h"
#include "ui/window/main_window.h"

namespace clockhand {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class ChartsPageTest : public testing::Test {
 protected:
  ChartsPageTest() {
    test::present(window_);
    test::type(test::find(window_, "References"), "1 2 3 4 1 2 5 1 2 3 4 5");
    showPage("Charts");
  }

  void showPage(const QString& title) { test::chooseFromMenuBar(window_, {"View", title}); }
  void showKind(const QString& title) { test::choose(test::find(window_, "Kind of chart"), title); }
  ChartView& view() { return test::find<ChartView>(window_, "Chart"); }
  const Chart& chart() { return view().chart(); }
  BackgroundJob& job() { return window_.findChild<StudyRunner*>()->job(); }
  QPoint at(double x, double y, std::size_t plot = 0) {
    return view().place({x, y}, plot).toPoint();
  }

  std::string readAt(const QPoint& place) {
    QTest::mouseMove(window_.windowHandle(), view().mapTo(&window_, place));
    return test::textOf(window_, "Chart");
  }

  void clickAt(const QPoint& place) {
    QTest::mouseClick(&view(), Qt::LeftButton, {}, place);
    test::settle(window_);
  }

  std::vector<std::string> numbersRow(int row) {
    const QAbstractItemModel& model = *test::find<QTableView>(window_, "Numbers").model();
    std::vector<std::string> cells(model.columnCount());
    for (int column = 0; column < model.columnCount(); ++column) {
      cells[column] = model.index(row, column).data().toString().toStdString();
    }
    return cells;
  }

  void openFile(const char* name, const std::string& content, const char* button = "Open") {
    test::answerFileDialog(QString::fromStdString(folder_.write(name, content)),
                           [&] { test::click(window_, button); });
  }

  std::vector<std::string> lineNames() {
    std::vector<std::string> names;
    for (const Chart::Series& series : chart().plots[0].series)
      names.push_back(series.name.toStdString());
    return names;
  }

  void setPane(const char* policy, std::uint32_t frames) {
    window_.document().setPanes({{parsePolicy(policy), frames}});
    test::settle(window_);
  }

  // Through the button and the dialog. Returns the file's content.
  std::string exported(const QString& button, const std::string& name) {
    test::answerFileDialog(QString::fromStdString(folder_.path(name)),
                           [&] { test::click(window_, button); });
    test::waitFor([] { return !QApplication::activeModalWidget(); });
    return folder_.read(name);
  }

  test::ScratchFolder folder_;
  MainWindow window_;
};

TEST_F(ChartsPageTest, NumberingFramesFrom0AddsNoLine) {
  const std::vector<std::string> before = lineNames();
  ASSERT_EQ(before.size(), 5);
  window_.document().setFirstFrame(0);
  test::settle(window_);
  EXPECT_EQ(lineNames(), before);
}

TEST_F(ChartsPageTest, ShowsEachPolicyAtEverySizeAndMarksTheCurrentOne) {
  EXPECT_THAT(numbersRow(2), ElementsAre("3", "25.00%", "16.67%", "41.67%", "25.00%", "16.67%"));
  EXPECT_EQ(test::textOf(window_, "MIN value"), "41.67 %");
  EXPECT_EQ(chart().cursor->x, 3);
  EXPECT_THAT(readAt(at(2, 50)), StartsWith("Frames: 2. FIFO 0.00%; LRU 0.00%; MIN 25.00%"));

  test::type(test::find(window_, "Frames"), "4");
  test::choose(test::find(window_, "Metric"), "Misses");
  EXPECT_EQ(chart().cursor->x, 4);
  EXPECT_EQ(test::textOf(window_, "FIFO value"), "10");
}

TEST_F(ChartsPageTest, AClickOnAnAnomalyOpensBothSizesOnTheStepPage) {
  clickAt(at(2, 50));
  EXPECT_EQ(window_.document().panes().size(), 1);
  EXPECT_THAT(readAt(at(3.5, 21)), HasSubstr("FIFO has 9 misses with 3 frames but 10 with 4"));
  clickAt(at(3.5, 21));
  EXPECT_THAT(window_.document().panes(),
              ElementsAre(Pane{parsePolicy("fifo"), 3}, Pane{parsePolicy("fifo"), 4}));
  EXPECT_TRUE(test::findAll(window_, "Chart").empty());

  showPage("Charts");
  test::choose(test::find(window_, "Step through an anomaly"), "Clock has 9");
  EXPECT_EQ(window_.document().panes().back(), (Pane{parsePolicy("clock"), 4}));
}

TEST_F(ChartsPageTest, PoliciesAndTheirOptionsCanBeChosen) {
  for (const char* name : {"Remove FIFO", "Remove MIN", "Remove LRU"}) test::click(window_, name);
  test::choose(test::find(window_, "Add a policy"), "SIEVE");
  test::click(window_, "Options of Clock");
  test::choose(test::find(window_, "Bit of a newly loaded page"), "0");
  EXPECT_THAT(lineNames(), ElementsAre("Clock, load bit 0", StartsWith("Second chance"), "SIEVE"));
}

TEST_F(ChartsPageTest, AMistypedRangeIsMarkedAndKeepsTheChart) {
  test::type(test::find(window_, "Sizes"), "0..8x");
  EXPECT_THAT(test::textOf(window_, "Setting problem"), HasSubstr("'8x'"));
  EXPECT_EQ(chart().extent, (Chart::Range{0, 8}));
  test::click(window_, "Log scale");
  EXPECT_NEAR(at(2, 0).x() - at(1, 0).x(), at(8, 0).x() - at(4, 0).x(), 1);
  EXPECT_THAT(readAt(at(4, 50)), StartsWith("Frames: 4. FIFO 16.67%"));
}

TEST_F(ChartsPageTest, ADragZoomsAndResetUndoesIt) {
  QTest::mousePress(&view(), Qt::LeftButton, {}, at(2, 50));
  QTest::mouseRelease(&view(), Qt::LeftButton, {}, at(4, 50));
  test::settle(window_);
  EXPECT_EQ(chart().zoom, (Chart::Range{2, 4}));
  test::click(window_, "Reset zoom");
  EXPECT_FALSE(chart().zoom);
  test::press(window_, Qt::Key_Plus);
  EXPECT_EQ(chart().zoom, (Chart::Range{2, 5}));
  test::press(window_, Qt::Key_Minus);
  EXPECT_FALSE(chart().zoom);
}

TEST_F(ChartsPageTest, TimeFollowsTheStepperAndAClickGoesThere) {
  showKind("Along the trace");
  window_.document().setPosition(4);
  EXPECT_EQ(chart().cursor->x, 4);
  EXPECT_THAT(readAt(at(9, 10)), StartsWith("Reference: 9. FIFO 22.22%"));
  EXPECT_THAT(readAt(at(9, 10, 1)), StartsWith("Reference: 9. FIFO 40.00%"));
  clickAt(at(9, 10));
  EXPECT_EQ(window_.document().position(), 9);
  test::press(window_, Qt::Key_Right);
  test::press(window_, Qt::Key_Return);
  EXPECT_EQ(window_.document().position(), 10);
  EXPECT_EQ(chart().cursor->x, 10);
}

TEST_F(ChartsPageTest, BarsTakeFurtherTracesAndSurviveABadOne) {
  showKind("Bars");
  openFile("<b>&.txt", "1 1 1 2\n", "Add traces");
  openFile("empty.txt", "", "Add traces");
  EXPECT_THAT(test::textOf(window_, "Setting problem"), HasSubstr("empty.txt"));
  EXPECT_EQ(chart().categories, (QStringList{"Typed references", "<b>&.txt"}));
  EXPECT_THAT(numbersRow(0), ElementsAre("FIFO", "25.00%", "50.00%"));
  test::choose(test::find(window_, "Remove a trace"), QString::fromStdString(folder_.path()));
  EXPECT_EQ(chart().categories.size(), 1);
}

TEST_F(ChartsPageTest, AnAddedTraceTakesThePlaceOfAMissingOneOfItsName) {
  openFile("a.clockhand", R"({"version": 3, "references": "1 2",
      "chart": {"kind": "bars", "traces": ["gone/2.txt"]}})");
  EXPECT_THAT(test::textOf(window_, "Left out"), HasSubstr("2.txt"));
  openFile("2.txt", "1 1 2", "Add traces");
  EXPECT_THAT(window_.document().scenario().chart.traces, ElementsAre(folder_.path("2.txt")));
  EXPECT_TRUE(test::findAll(window_, "Left out").isEmpty());
}

TEST_F(ChartsPageTest, AddedTracesGoWithTheTraceThatTheyWereAddedTo) {
  showKind("Bars");
  openFile("2.txt", "1 1 2", "Add traces");
  EXPECT_EQ(chart().categories, (QStringList{"Typed references", "2.txt"}));
  openFile("1.txt", "1 2 3");
  EXPECT_EQ(chart().categories, QStringList{"1.txt"});
  openFile("2.txt", "1 1 2", "Add traces");
  test::choose(test::find(window_, "Examples"), "Belady");
  showPage("Charts");
  showKind("Bars");
  EXPECT_EQ(chart().categories.size(), 1);
  openFile("2.txt", "1 1 2", "Add traces");
  test::type(test::find(window_, "References"), "4 5");
  EXPECT_EQ(chart().categories, QStringList{"Typed references"});
  EXPECT_FALSE(test::find(window_, "Remove a trace").isEnabled());
}

TEST_F(ChartsPageTest, TwoLevelsAreChartedByThemselvesFromTheSizeThatFits) {
  test::type(test::find(window_, "References"), "1 1 2 3 1 4");
  setPane("two-level-mru:l1=2", 3);
  EXPECT_THAT(lineNames(), ElementsAre("Both levels: HR", "Level 1: HR1", "Level 2: HR2"));
  EXPECT_THAT(chart().caption.toStdString(), HasSubstr("Policy: Two-level MRU lists."));
  EXPECT_THAT(numbersRow(0), ElementsAre("1", "", "", ""));
  EXPECT_THAT(numbersRow(2), ElementsAre("3", "33.33%", "16.67%", "20.00%"));
  EXPECT_EQ(test::textOf(window_, "Left out"),
            "Sizes below 2 frames are skipped for Two-level MRU lists, 2 in level 1.");
  test::choose(test::find(window_, "Metric"), "Misses");
  EXPECT_THAT(lineNames(), ElementsAre("Two-level MRU lists, 2 in level 1"));
}

TEST_F(ChartsPageTest, APolicyThatFitsNoSizeIsNotInTheLegend) {
  setPane("two-level-mru:l1=1000", 2000);
  EXPECT_THAT(lineNames(), ElementsAre());
  EXPECT_THAT(test::textOf(window_, "Left out"), HasSubstr("needs at least 1,000 frames"));
  EXPECT_EQ(test::textOf(window_, "Values shown"), "2,000 frames is off the chart");
  EXPECT_THAT(exported("Export the chart", "c.svg"), HasSubstr("Cache size"));
}

TEST_F(ChartsPageTest, TheMarkedRowStaysWholeWhenTheTableShrinks) {
  test::type(test::find(window_, "Sizes"), "1..60");
  setPane("clock", 60);
  auto& table = test::find<QTableView>(window_, "Numbers");
  ASSERT_EQ(table.model()->rowCount(), 60);
  // A resize that the test makes itself is carried out at once.
  for (const int rows : {6, 3}) {
    table.setFixedHeight(table.horizontalHeader()->height() + rows * table.rowHeight(59));
    ASSERT_GT(table.rowHeight(59), 0);
    EXPECT_GE(table.rowViewportPosition(59), 0);
    EXPECT_LE(table.rowViewportPosition(59) + table.rowHeight(59), table.viewport()->height());
  }
}

TEST_F(ChartsPageTest, AGeneratedTraceGetsACacheThatSuitsIt) {
  const auto generate = [&] {
    test::chooseFromMenuBar(window_, {"File", "Generate a trace…"});
    test::click(window_, "Generate");
  };
  std::string prose;
  for (int line = 0; line < 40; ++line) prose += "It was the best of times, and then it was not.\n";
  openFile("tale.txt", prose);
  ASSERT_TRUE(window_.document().panes()[0].spec.info().twoLevels);
  setPane("two-level-mru:l1=1000", 2000);
  generate();
  EXPECT_THAT(window_.document().panes(), ElementsAre(Pane{defaultPolicy(), 8}));
  setPane("lru", 20);
  generate();
  EXPECT_THAT(window_.document().panes(), ElementsAre(Pane{parsePolicy("lru"), 20}));
}

// A chart on which one policy cannot be measured until it is released.
class UnfinishedChartTest : public ChartsPageTest {
 protected:
  UnfinishedChartTest() {
    static PolicyInfo slow = defaultPolicy().info();
    slow.title = "Slow";
    slow.make = [](const clockhand::Setup& setup) {
      held.wait(true);
      return defaultPolicy().info().make(setup);
    };
    held = true;
    window_.document().setPanes({{PolicySpec(slow), 3}});
    window_.document().setTrace(test::traceOf("1 1 1 2 3"));
    test::waitFor([&] {
      return !test::findAll(window_, "Cancel").empty() &&
             test::textOf(window_, "FIFO value") == "40.00 %";
    });
  }
  ~UnfinishedChartTest() override { release(); }

  static void release() {
    held = false;
    held.notify_all();
  }

  // Calls `act` once, while the export waits for the result.
  void exportNumbers(const std::function<void(QWidget&)>& act) {
    QTimer timer;
    timer.callOnTimeout([&] {
      QWidget* dialog = QApplication::activeModalWidget();
      if (!dialog || test::findAll(*dialog, "Progress").isEmpty()) return;
      timer.stop();
      act(*dialog);
    });
    timer.start(5);
    test::answerFileDialog(qs(folder_.path("c.csv")), [&] {
      QTest::mouseClick(&test::find(window_, "Export the numbers"), Qt::LeftButton);
    });
    test::waitFor([] { return !QApplication::activeModalWidget(); });
  }

  static inline std::atomic<bool> held;
};

TEST_F(UnfinishedChartTest, CurvesAppearDuringTheWorkWhichCanBeCancelledAndContinued) {
  test::click(window_, "Cancel");
  release();
  EXPECT_THAT(test::textOf(window_, "Run problem"), HasSubstr("unfinished"));
  EXPECT_EQ(test::textOf(window_, "Slow value"), "");
  test::click(window_, "Run again");
  EXPECT_EQ(test::textOf(window_, "Slow value"), "40.00 %");
}

TEST_F(UnfinishedChartTest, AnExportWaitsForEveryNumber) {
  exportNumbers([](QWidget&) { release(); });
  EXPECT_THAT(folder_.read("c.csv"), AllOf(HasSubstr("\n3,0.400000,"), Not(HasSubstr(",\n"))));
  EXPECT_EQ(folder_.read("c.csv"), exported("Export the numbers", "later.csv"));
}

TEST_F(UnfinishedChartTest, ACancelledExportWritesNothingAndTheNextOneGoesOn) {
  exportNumbers(
      [](QWidget& dialog) { QTest::mouseClick(&test::find(dialog, "Cancel"), Qt::LeftButton); });
  EXPECT_FALSE(std::filesystem::exists(folder_.path("c.csv")));
  release();
  EXPECT_THAT(exported("Export the chart", "c.csv"), Not(HasSubstr(",\n")));
  EXPECT_EQ(test::textOf(window_, "Slow value"), "40.00 %");
}

TEST_F(ChartsPageTest, StepFromHereOpensTheCachesOfTheMapWhoseMissesHaveTheColourOfAMiss) {
  showKind("Map of misses");
  EXPECT_EQ(chart().plots.at(0).series.back().style, lossStyle);
  window_.document().edit(
      "test", [](Scenario& scenario) { scenario.chart.policies[PolicyRole::mapped] = "fifo,lru"; });
  test::settle(window_);
  test::click(window_, "Step from here");
  EXPECT_THAT(window_.document().panes(),
              ElementsAre(Pane{parsePolicy("fifo"), 3}, Pane{parsePolicy("lru"), 3}));
  EXPECT_EQ(test::findAll(window_, "Cache").size(), 2);
}

TEST_F(ChartsPageTest, ExportsTheChartWithItsTitleAsTypedAndItsNumbers) {
  test::type(test::find(window_, "Title"), "a<b & <img src=x>");
  EXPECT_THAT(exported("Export the chart", "c.svg"),
              AllOf(HasSubstr(">a&lt;b &amp; &lt;img src=x&gt;</text>"),
                    HasSubstr(">3 frames</text>"), Not(HasSubstr("<image"))));
  EXPECT_THAT(exported("Export the chart", "c.csv"), HasSubstr("\n3,0.250000,0.166667,0.416667,"));
  EXPECT_THAT(exported("Export the numbers", "c.md"), HasSubstr("41.67%"));
}

TEST_F(ChartsPageTest, AClickInTheMapOrTheWorkingSetMovesTheStepper) {
  showKind("Map of misses");
  EXPECT_THAT(readAt(at(7, 4)), StartsWith("Reference 7, page 5. Clock misses 1"));
  clickAt(at(7, 4));
  EXPECT_EQ(window_.document().position(), 7);
  test::choose(test::find(window_, "Add a policy"), "LRU");
  EXPECT_EQ(chart().plots.at(1).heading, "Only LRU misses");
  EXPECT_THAT(test::textOf(window_, "Facts"), HasSubstr("LRU misses 1 reference that Clock hits"));

  showKind("Working set");
  clickAt(at(10, 2));
  EXPECT_EQ(window_.document().position(), 10);
  EXPECT_EQ(chart().cursor->x, 10);
}

TEST_F(ChartsPageTest, HighHitRatiosAreSpreadInOneClick) {
  EXPECT_TRUE(test::findAll(window_, "Spread the curves").empty());
  std::string runs;
  for (int step = 0; step < 400; ++step) runs += std::to_string(step / 10 % 7) + " ";
  openFile("runs.txt", runs);
  EXPECT_FALSE(chart().cursor);
  test::click(window_, "Spread the curves");
  EXPECT_EQ(chart().plots.at(0).yTitle, "Miss ratio (%)");
  EXPECT_EQ(chart().plots.at(0).yAxis, YAxis::logarithmic);
  EXPECT_TRUE(chart().logarithmic);
  test::type(test::find(window_, "Frames"), "5");
  EXPECT_EQ(chart().cursor->x, 5);
}

TEST_F(ChartsPageTest, ItsSettingsAreInTheDocumentAndCanBeUndone) {
  test::click(window_, "Circle anomalies");
  EXPECT_TRUE(chart().callouts.empty());
  test::type(test::find(window_, "Sizes"), "2..4");
  test::click(window_, "Remove FIFO");
  showKind("Bars");
  const ChartSettings edited = window_.document().scenario().chart;
  EXPECT_EQ(edited,
            (ChartSettings{.kind = ChartKind::bars,
                           .sizes = "2..4",
                           .circles = false,
                           .policies = {{PolicyRole::compared, "lru,min,clock,second-chance"}}}));
  for (int step = 0; step < 4; ++step) test::press(window_, Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(window_.document().scenario().chart, ChartSettings());
  EXPECT_EQ(test::textOf(window_, "Sizes"), "");
  EXPECT_EQ(lineNames().front(), "FIFO");
  EXPECT_FALSE(chart().callouts.empty());
}

TEST_F(ChartsPageTest, AnotherFileKeepsTheKindOfChart) {
  showKind("Causes of misses");
  openFile("1.txt", "1 2 3 4 1");
  EXPECT_THAT(numbersRow(0), ElementsAre("FIFO", "3", "4", "0", "1"));
}

TEST_F(ChartsPageTest, ACacheWithNoLimitIsChartedAgainstItsResidentSize) {
  setPane("working-set:window=3", unlimitedFrames);
  showKind("Against resident size");
  EXPECT_THAT(lineNames(), ElementsAre("Working set", StartsWith("Page-fault"), "LRU", "MIN"));
  EXPECT_THAT(test::textOf(window_, "Facts"), HasSubstr("With window=3, Working set holds 2.75"));
  showKind("Bars");
  EXPECT_THAT(chart().caption.toStdString(), HasSubstr("has no ceiling"));
}

TEST_F(ChartsPageTest, EveryKindFitsHalfAScreenAtAnyZoom) {
  for (const double zoom : {1.0, 2.0}) {
    window_.resize(683, 700);
    applyZoom(zoom, window_.size());
    for (const ChartKindInfo& info : chartKinds()) {
      showKind(qs(info.title));
      QApplication::sendPostedEvents();
      EXPECT_EQ(window_.size(), QSize(683, 700)) << info.name;
      EXPECT_GE(view().visibleRegion().boundingRect().height(), 250) << info.name;
      for (const QAbstractButton* button : window_.findChildren<QAbstractButton*>()) {
        if (!button->isVisible() || button->text().isEmpty()) continue;
        EXPECT_GE(button->visibleRegion().boundingRect().width(), button->sizeHint().width())
            << qPrintable(button->text());
      }
    }
  }
  applyZoom(1, window_.size());
  EXPECT_TRUE(test::findAll(window_, "Numbers").empty());
  test::click(window_, "Policies and numbers");
  EXPECT_EQ(numbersRow(0).front(), "Working set (window=1)");
}

TEST_F(ChartsPageTest, ZoomedTypeLeavesThePlotMostOfItsHeight) {
  window_.resize(683, 700);
  const auto plotHeight = [&](double zoom) {
    applyZoom(zoom, window_.size());
    QApplication::sendPostedEvents();
    return at(1, 0).y() - at(1, 60).y();
  };
  const double zoomed = plotHeight(2);
  EXPECT_GT(zoomed, 0.6 * plotHeight(1));
}

TEST_F(ChartsPageTest, DoesNoWorkWhileHidden) {
  showPage("Step");
  window_.document().setTrace(test::traceOf("1 1 1 2"));
  EXPECT_FALSE(job().running());
  showPage("Charts");
  EXPECT_EQ(test::textOf(window_, "FIFO value"), "50.00 %");
}

TEST_F(ChartsPageTest, CopiesInPrintColoursWhateverTheTheme) {
  test::click(window_, "Copy the chart");
  const QImage light = QApplication::clipboard()->image();
  QApplication::clipboard()->clear();
  applyTheme(Theme::dark());
  test::press(window_, Qt::Key_C, Qt::ControlModifier);
  ASSERT_FALSE(light.isNull());
  EXPECT_EQ(QApplication::clipboard()->image(), light);
  EXPECT_EQ(light.pixelColor(0, 0), Qt::white);

  test::choose(test::find(window_, "Copy the numbers"), "As a table");
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("3\t25.00%\t16.67%"));
}

TEST_F(ChartsPageTest, TheWheelZoomsOnceItsTurnsMakeANotch) {
  test::type(test::find(window_, "Sizes"), "1..60");
  const auto turn = [&] {
    const QPoint place = at(30, 30);
    QWheelEvent event(place, view().mapToGlobal(place), {}, {0, 60}, {}, {}, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(&view(), &event);
    test::settle(window_);
  };
  turn();
  EXPECT_FALSE(chart().zoom);
  turn();
  ASSERT_TRUE(chart().zoom);
  EXPECT_TRUE(chart().zoom->contains(30));
  EXPECT_FALSE(chart().zoom->contains(1));
}

}  // namespace
}  // namespace clockhand
