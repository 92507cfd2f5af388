#include <gmock/gmock.h>

#include <QAccessible>
#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QMimeData>
#include <QTest>

#include "core/policy/registry.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/model/background_job.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/narration_list.h"
#include "ui/playback/playback.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper.h"
#include "ui/playback/tape_view.h"
#include "ui/render/stage/layout.h"
#include "ui/widgets/widgets.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class StepPageTest : public testing::Test {
 protected:
  void SetUp() override { present(window); }

  void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) { press(window, key, modifiers); }
  std::string text(const QString& name, int index = 0) { return textOf(window, name, index); }
  std::string position() { return text("Go to reference"); }
  Stepper& stepper() { return window.playback().stepper(); }
  void finishMotion() {
    waitFor([&] { return !stepper().moving(); });
  }
  void enter(const QString& name, const QString& typed) {
    type(find(window, name), typed);
    key(Qt::Key_Return);
  }
  void showOptions() { chooseTab(window, "Rule or options", "Options"); }
  void example(const QString& title) { choose(find(window, "Examples"), title); }

  MainWindow window;
};

constexpr std::array workedExample{
    "frame 1: 1, R 1; hand at frame 2",
    "frame 1: 1, R 1; frame 2: 3, R 1; hand at frame 3",
    "frame 1: 1, R 1; frame 2: 3, R 1; frame 3: 2, R 1; hand at frame 1",
    "frame 1: 4, R 1; frame 2: 3, R 0; frame 3: 2, R 0; hand at frame 2",
    "frame 1: 4, R 1; frame 2: 3, R 1; frame 3: 2, R 0; hand at frame 2",
    "frame 1: 4, R 1; frame 2: 3, R 1; frame 3: 2, R 1; hand at frame 2",
    "frame 1: 4, R 0; frame 2: 1, R 1; frame 3: 2, R 0; hand at frame 3"};

TEST_F(StepPageTest, StepsTheWorkedExampleForwardAndBack) {
  choose(find(window, "Speed"), "64×");
  EXPECT_EQ(text("Cache"), "empty; hand at frame 1");
  for (const char* state : workedExample) {
    key(Qt::Key_Right);
    finishMotion();
    EXPECT_EQ(text("Cache"), state);
  }
  EXPECT_EQ(text("Counters"),
            "2 hits · 5 misses · hit ratio 2/7 = 28.57 % · 4 cold misses · 2 evictions · "
            "0 write-backs");
  for (int step = 5; step >= 0; --step) {
    click(window, "Back");
    EXPECT_EQ(text("Cache"), workedExample[step]);
  }
}

TEST_F(StepPageTest, KeysDuringAnAnimationLoseNoStep) {
  choose(find(window, "Speed"), "0.25×");
  for (int step = 0; step < 5; ++step) key(Qt::Key_Right);
  key(Qt::Key_Left);
  EXPECT_EQ(position(), "4");
  EXPECT_EQ(text("Cache"), workedExample[3]);
  key(Qt::Key_End);
  EXPECT_EQ(text("Cache"), workedExample[6]);
  key(Qt::Key_Home);
  EXPECT_EQ(position(), "0");
}

TEST_F(StepPageTest, PlaysToTheEndAndPauses) {
  key(Qt::Key_Space);
  EXPECT_THAT(text("Play"), HasSubstr("Pause"));
  key(Qt::Key_Space);
  EXPECT_THAT(text("Play"), HasSubstr("Play"));
  for (int faster = 0; faster < 4; ++faster) key(Qt::Key_Period);
  click(window, "Play");
  waitFor([&] { return !stepper().playing(); });
  EXPECT_EQ(text("Cache"), workedExample[6]);
}

TEST_F(StepPageTest, StepsByActionWithTheRuleLit) {
  chooseFromMenuBar(window, {"View", "Reduce motion"});
  enter("Go to reference", "3");
  key(Qt::Key_A);
  key(Qt::Key_Right);
  EXPECT_FALSE(stepper().moving());
  EXPECT_EQ(text("Narration"), "Page 4 is not in the cache: a miss.");
  key(Qt::Key_Right);
  EXPECT_EQ(text("Narration"), "Frame 1 has bit 1, so the hand sets it to 0 and moves on.");
  EXPECT_THAT(text("Rule"), HasSubstr("now: clear it and move the hand on"));
  EXPECT_EQ(text("Cache"), "frame 1: 1, R 0; frame 2: 3, R 1; frame 3: 2, R 1; hand at frame 2");
  for (int action = 0; action < 3; ++action) key(Qt::Key_Right);
  EXPECT_THAT(text("Rule"), HasSubstr("now: evict the page at the hand"));
  EXPECT_THAT(text("Counters"), HasSubstr("0 evictions"));
  key(Qt::Key_Right);
  EXPECT_THAT(text("Counters"), HasSubstr("1 eviction"));
  key(Qt::Key_Left);
  key(Qt::Key_Left);
  EXPECT_EQ(text("Narration"), "Frame 3 has bit 1, so the hand sets it to 0 and moves on.");
  EXPECT_EQ(position(), "4");
}

TEST_F(StepPageTest, AClickOnALineOfTheNarrationGoesToThatAction) {
  chooseFromMenuBar(window, {"View", "Reduce motion"});
  enter("Go to reference", "4");
  EXPECT_EQ(text("Outcome"), "Miss: page 1 is evicted");
  auto& list = find<NarrationList>(window, "Narration");
  EXPECT_EQ(list.litLine(), 7);
  QTest::mouseClick(&list, Qt::LeftButton, {}, list.lineBoxes(list.width())[2].center());
  EXPECT_EQ(list.litLine(), 2);
  EXPECT_EQ(text("Cache"), "frame 1: 1, R 0; frame 2: 3, R 0; frame 3: 2, R 1; hand at frame 3");
  EXPECT_THAT(text("Rule"), HasSubstr("now: clear it"));
}

TEST_F(StepPageTest, TellsADisagreementFromBothSidesAndCopiesAllTables) {
  example("Silberschatz");
  enter("Go to reference", "7");
  EXPECT_THAT(find(window, "Cause of the miss").accessibleDescription().toStdString(),
              StartsWith("FIFO evicted page 0 at reference 6"));
  EXPECT_THAT(find(window, "The other cache").accessibleDescription().toStdString(),
              HasSubstr("kept page 0 at reference 6"));
  choose(find(window, "Copy"), "All compared frame tables › Markdown");
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
              testing::AllOf(HasSubstr("FIFO"), HasSubstr("LRU"), HasSubstr("MIN")));
}

TEST_F(StepPageTest, NamesAConflictMiss) {
  enter("References", "0 3 0");
  window.document().setPanes({{parsePolicy("lru:ways=1"), 3}}, "use sets");
  settle(window);
  key(Qt::Key_End);
  EXPECT_THAT(text("Best possible"), StartsWith("It is a conflict miss"));
}

TEST_F(StepPageTest, ScreenReadersGetTheNarration) {
  key(Qt::Key_End);
  const QAccessibleInterface& narration =
      *QAccessible::queryAccessibleInterface(&find(window, "Narration"));
  EXPECT_THAT(narration.text(QAccessible::Description).toStdString(),
              StartsWith("Page 1 is not in the cache: a miss."));
}

TEST_F(StepPageTest, TheTapeTheTableAndTheScrubberGoThere) {
  auto& tape = find<TapeView>(window, "Nearby references");
  QTest::mouseClick(&tape, Qt::LeftButton, {}, tape.chipRect(5).center().toPoint());
  EXPECT_EQ(position(), "6");
  auto& table = find<FrameTableView>(window, "Frame table");
  QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.columnRect(3).center().toPoint());
  EXPECT_EQ(text("Frame table"),
            "reference 4: 4, miss, victim 1; frame 1: 4, R 1; frame 2: 3, R 0, hand; "
            "frame 3: 2, R 0");
  QWidget& scrubber = find(window, "Whole trace");
  QTest::mouseClick(&scrubber, Qt::LeftButton, {}, {scrubber.width() * 3 / 14, 5});
  EXPECT_EQ(position(), "2");
}

TEST_F(StepPageTest, GoesToATypedNumberAndRefusesOneOutside) {
  key(Qt::Key_G, Qt::ControlModifier);
  QTest::keyClicks(window.focusWidget(), "5\r");
  EXPECT_EQ(text("Cache"), workedExample[4]);
  enter("Go to reference", "8");
  EXPECT_EQ(find(window, "Go to reference").accessibleDescription(), "Type a number from 0 to 7.");
  EXPECT_EQ(text("Cache"), workedExample[4]);
}

TEST_F(StepPageTest, FindsMissesEvictionsWriteBacksAndUses) {
  enter("References", "W1 2 3 2 4 2 5 1");
  key(Qt::Key_E);
  EXPECT_EQ(position(), "5");
  key(Qt::Key_F);
  EXPECT_EQ(position(), "7");
  key(Qt::Key_W, Qt::ShiftModifier);
  EXPECT_EQ(position(), "5");
  click(window, "Find previous");
  EXPECT_EQ(text("Find result"), "No earlier write-back");
  choose(find(window, "Find"), "use of a page");
  enter("Page to find", "2");
  EXPECT_EQ(position(), "6");
  click(window, "Find previous");
  EXPECT_EQ(position(), "4");
  enter("Page to find", "9");
  EXPECT_EQ(text("Find result"), "Not in this trace");

  auto& stage = find<StageView>(window, "Cache");
  QTest::mouseClick(&stage, Qt::LeftButton, {}, stage.places().find(0)->rect.center().toPoint());
  EXPECT_EQ(text("Page to find"), "1");
  key(Qt::Key_U);
  EXPECT_EQ(position(), "8");
}

TEST_F(StepPageTest, SaysWhyAMissHappenedAndLinksToTheEviction) {
  enter("Go to reference", "4");
  EXPECT_EQ(text("Cause of the miss"), "It is the first reference to page 4.");
  key(Qt::Key_End);
  auto& cause = find<QLabel>(window, "Cause of the miss");
  EXPECT_EQ(cause.accessibleDescription(), "Page 1 was evicted at reference 4.");
  EXPECT_EQ(text("Best possible"), "MIN, the best possible, misses too.");
  const int x = cause.fontMetrics().horizontalAdvance("Page 1 was evicted at refer");
  QTest::mouseClick(&cause, Qt::LeftButton, {}, {x, cause.fontMetrics().height() / 2});
  settle(window);
  EXPECT_EQ(position(), "4");
  key(Qt::Key_Right);
  EXPECT_THAT(text("Cache"), HasSubstr("marked: 1"));
  click(window, "Return from the link");
  EXPECT_EQ(position(), "7");
  EXPECT_THAT(text("Cache"), Not(HasSubstr("marked")));

  enter("References", "1 2 3 4 1 flush 1");
  enter("Go to reference", "5");
  EXPECT_EQ(text("Best possible"), "MIN, the best possible, hits here.");
  key(Qt::Key_End);
  EXPECT_EQ(cause.accessibleDescription(), "Page 1 left with the flush at step 6.");
}

TEST_F(StepPageTest, ANameThatLooksLikeMarkupStaysText) {
  window.document().setTrace(traceOf("<img>&amp; b c d <img>&amp;"));
  settle(window);
  key(Qt::Key_End);
  EXPECT_THAT(find(window, "Cause of the miss").accessibleDescription().toStdString(),
              HasSubstr("“<img>&amp;”"));
  EXPECT_EQ(find<QLabel>(window, "Outcome").textFormat(), Qt::PlainText);
}

TEST_F(StepPageTest, ChangingPolicyOptionsOrFramesKeepsThePosition) {
  example("Silberschatz");
  click(window, "Close this cache", 2);
  click(window, "Close this cache", 1);
  key(Qt::Key_End);
  choose(find(window, "Policy"), "Clock");
  EXPECT_THAT(text("Counters"), HasSubstr("14 misses"));
  showOptions();
  choose(find(window, "Bit of a newly loaded page"), "0");
  EXPECT_THAT(text("Counters"), HasSubstr("11 misses"));
  EXPECT_EQ(text("Policy"), "Clock, load bit 0");
  enter("Frames", "6");
  EXPECT_THAT(text("Counters"), HasSubstr("14 hits · 6 misses"));
  EXPECT_EQ(position(), "20");
}

TEST_F(StepPageTest, ComparesPanesInLockstepAndFindsWhereTheyDisagree) {
  key(Qt::Key_D);
  EXPECT_THAT(text("Find result"), HasSubstr("only one cache"));
  enter("References", "1 2 3 4 1 2 5 1 2 3 4 5");
  click(window, "Compare");
  choose(find(window, "Policy", 0), "FIFO");
  choose(find(window, "Policy", 1), "FIFO");
  showOptions();
  type(find(window, "Frames of this cache"), "4");
  EXPECT_EQ(text("Size of this cache", 1), " 4 frames");
  click(window, "Cache", 1);
  key(Qt::Key_D);
  EXPECT_EQ(position(), "5");
  EXPECT_THAT(text("Narration"), HasSubstr("a hit"));
  key(Qt::Key_N);
  EXPECT_THAT(text("Narration"), HasSubstr("a miss"));
  key(Qt::Key_End);
  EXPECT_THAT(text("Counters", 0), HasSubstr("9 misses"));
  EXPECT_THAT(text("Counters", 1), HasSubstr("10 misses"));
  for (int more = 0; more < 3; ++more) key(Qt::Key_C);
  EXPECT_EQ(findAll(window, "Cache").size(), 4);
  EXPECT_TRUE(findAll(window, "Compare").empty());
}

TEST_F(StepPageTest, StartsFromAGivenState) {
  enter("References", "4");
  key(Qt::Key_O);
  type(find(window, "Start with"), "1 2 W3");
  const std::vector<OptionInfo>& options = defaultPolicy().info().options;
  type(find(window, qs(options[1].label)), "101");
  type(find(window, qs(options[2].label)), "3");
  EXPECT_EQ(text("Cache"),
            "frame 1: 1, R 1; frame 2: 2, R 0; frame 3: 3, R 1, D 1; hand at frame 3");
  key(Qt::Key_Return);
  key(Qt::Key_End);
  EXPECT_EQ(text("Cache"),
            "frame 1: 1, R 0; frame 2: 4, R 1; frame 3: 3, R 0, D 1; hand at frame 3");
}

TEST_F(StepPageTest, AMistakeIsMarkedAndTheLastGoodRunStays) {
  key(Qt::Key_End);
  find(window, "References").setFocus();
  QTest::keyClick(window.focusWidget(), Qt::Key_End);
  QTest::keyClicks(window.focusWidget(), " 99999999999999999999999");
  settle(window);
  EXPECT_THAT(text("Notice"), HasSubstr("99999999999999999999999"));
  EXPECT_EQ(text("Cache"), workedExample[6]);

  example("Two levels");
  enter("Frames", "2");
  EXPECT_THAT(text("Run problem"), HasSubstr("The last good run is still shown"));
  enter("Frames", "6");
  EXPECT_TRUE(findAll(window, "Run problem").empty());
}

TEST_F(StepPageTest, ThePreloadStaysInViewAsItBringsMoreOptions) {
  showOptions();
  QWidget& preload = find(window, "Start with");
  type(preload, "1 2 3");
  QCoreApplication::processEvents();
  EXPECT_EQ(preload.visibleRegion().boundingRect(), preload.rect());
}

TEST_F(StepPageTest, TheFrameTableHasTheStartColumn) {
  example("An exam question");
  EXPECT_THAT(text("Frame table"), StartsWith("start: frame 1: 1"));
}

TEST_F(StepPageTest, TheFrameTableShowsCounts) {
  example("LFU");
  enter("Go to reference", "5");
  EXPECT_THAT(text("Frame table"), HasSubstr("frame 1: 1, count 3; frame 2: 2, count 2"));
}

TEST_F(StepPageTest, ShowsTheWordLabsFormulas) {
  example("Two levels");
  key(Qt::Key_End);
  EXPECT_THAT(text("Counters"),
              StartsWith("HR1 = NH1/NR1 = 4/12 = 33.33 % · HR2 = NH2/NR2 = 2/8 = 25.00 % · "
                         "HR = (NH1+NH2)/NR1 = 6/12 = 50.00 %"));
}

TEST_F(StepPageTest, ALargeCacheShowsThePlaceOfTheActionAndSummarisesASweep) {
  std::string pages;
  for (int page = 1; page <= 3000; ++page) pages += std::to_string(page) + " ";
  window.document().setTrace(traceOf(pages));
  enter("Frames", "2048");
  key(Qt::Key_E);
  EXPECT_EQ(position(), "2,049");
  EXPECT_THAT(text("Narration"), HasSubstr("2,048 frames (1, 2, …, 2048)"));
  EXPECT_LT(stepper().animations()[0]->length(), 10);
  enter("Go to reference", "3,000");
  EXPECT_THAT(text("Cache"), HasSubstr("frame 952: 3000, R 1"));
  EXPECT_THAT(text("Cache"), Not(HasSubstr("frame 1: ")));
  EXPECT_THAT(text("Frame table"), HasSubstr("frame 952: 3000, R 1"));
}

TEST_F(StepPageTest, CopiesAndExportsTheTableTheStageAndTheResults) {
  enter("Go to reference", "4");
  key(Qt::Key_C, Qt::ControlModifier);
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
              HasSubstr("\t1\t3\t2\t4\t3\t2\t1\n"));
  EXPECT_TRUE(QApplication::clipboard()->mimeData()->hasHtml());

  const ScratchFolder folder;
  const auto exported = [&](const QString& item, std::string_view name) {
    answerFileDialog(qs(folder.path(name)), [&] { choose(find(window, "Export"), item); });
    waitFor([&] { return std::filesystem::exists(folder.path(name)); });
    return folder.read(name);
  };
  const std::string stage = exported("Picture of the cache", "stage.svg");
  for (const char* words :
       {"Clock, 3 frames", "0 hits, 4 misses", "At reference 4 of 7 (4)", ">R 0<"}) {
    EXPECT_THAT(stage, HasSubstr(words));
  }
  EXPECT_THAT(exported("Results", "results.csv"), HasSubstr("clock,3,7,2,5,0.285714,4,2,0"));
  EXPECT_THAT(exported("Frame table", "table.tex"), HasSubstr("\\begin{tabular}"));
}

TEST_F(StepPageTest, CopyGivesTheTextThatExportWrites) {
  const ScratchFolder folder;
  for (const auto& [format, file] : {std::pair("CSV", "table.csv"), {"JSON", "table.json"}}) {
    answerFileDialog(qs(folder.path(file)), [&] { choose(find(window, "Export"), "Frame table"); });
    waitFor([&] { return std::filesystem::exists(folder.path(file)); });
    choose(find(window, "Copy"), format);
    EXPECT_EQ(QApplication::clipboard()->text().toStdString(), folder.read(file));
  }
}

TEST_F(StepPageTest, CopyingATableThatIsTooLargeSaysSo) {
  std::string pages;
  for (int page = 1; page <= 20'000; ++page) pages += std::to_string(page) + " ";
  window.document().setTrace(traceOf(pages));
  enter("Frames", "20000");
  key(Qt::Key_End);
  key(Qt::Key_C, Qt::ControlModifier);
  const QWidget* message = QApplication::activeModalWidget();
  ASSERT_NE(message, nullptr);
  EXPECT_THAT(message->property("text").toString().toStdString(), HasSubstr("With 20,000 frames"));
}

TEST_F(StepPageTest, ZoomingInGivesTheTablesRoomToTheStage) {
  const int normal = find(window, "Cache").height();
  for (int step = 0; step < 5; ++step) key(Qt::Key_Equal, Qt::ControlModifier);
  const int zoomed = find(window, "Cache").height();
  EXPECT_GT(zoomed, normal);
  key(Qt::Key_T);
  EXPECT_LT(find(window, "Cache").height(), zoomed);
}

TEST_F(StepPageTest, ACancelledRunCanBeStartedAgain) {
  key(Qt::Key_End);
  QTest::keyClick(&find(window, "Frames"), Qt::Key_Up);
  for (BackgroundJob* job : window.findChildren<BackgroundJob*>()) {
    if (job->running()) job->cancel();
  }
  EXPECT_THAT(text("Run problem"), HasSubstr("still shown: Clock with 3 frames."));
  click(window, "Run again");
  EXPECT_THAT(text("Counters"), HasSubstr("3 hits"));
}

TEST_F(StepPageTest, TheExportKeyOffersWhatCanBeExported) {
  QTest::keyClick(window.focusWidget(), Qt::Key_E, Qt::ControlModifier);
  auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
  ASSERT_TRUE(menu);
  EXPECT_THAT(menu->activeAction()->text().remove('&').toStdString(), StartsWith("Frame table"));
  menu->close();
}

}  // namespace
}  // namespace clockhand::test
