// On a laptop's screen, each part gets the room that it needs to be read.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <QMenu>
#include <QPushButton>
#include <QScrollBar>

#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/model/examples.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_view.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/transition.h"
#include "ui/render/theme.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class RoomTest : public testing::Test {
 protected:
  void SetUp() override { present(window_); }
  void TearDown() override { press(window_, Qt::Key_0, Qt::ControlModifier); }

  void open(const QString& title) { choose(find(window_, "Examples"), title); }
  void fill(const std::string& policies, std::uint32_t frames) {
    std::string pages;
    for (int page = 1; page <= 60; ++page) pages += std::to_string(page) + " ";
    window_.document().setTrace(traceOf(pages));
    window_.document().setPanes(
        transformed(parsePolicies(policies), [&](auto& spec) { return Pane{spec, frames}; }),
        "test");
    settle(window_);
    press(window_, Qt::Key_End);
  }
  void zoomFully() {
    for (int step = 0; step < 4; ++step) press(window_, Qt::Key_Equal, Qt::ControlModifier);
  }
  // A change of size takes a few rounds of layout to reach every part.
  static void layOutAnew() {
    for (int round = 0; round < 6; ++round) QCoreApplication::processEvents();
  }
  // In pixels.
  int hiddenPartOf(const QString& name) {
    const QWidget& widget = find(window_, name);
    return widget.height() - widget.visibleRegion().boundingRect().height();
  }
  bool litLineShows() {
    const auto& rule = find<RuleView>(window_, "Rule");
    const QRect lit = rule.litBox(rule.width());
    return !lit.isValid() || rule.visibleRegion().boundingRect().contains(lit);
  }

  MainWindow window_;
};

TEST_F(RoomTest, EveryExampleShowsOutcomeReasonAndLitLineTogether) {
  constexpr Position mostSteps = 40;
  Stepper& stepper = window_.playback().stepper();
  for (const Example& example : examples()) {
    open(qs(example.scenario.title));
    for (std::size_t pane = 0; pane < stepper.timelines().size(); ++pane) {
      stepper.setActive(pane);
      for (Position position = 1; position <= std::min(stepper.length(), mostSteps); ++position) {
        const std::string where =
            fmt::format("{}, cache {}, step {}", example.name, pane, position);
        stepper.goTo(position);
        settle(window_);
        layOutAnew();
        EXPECT_EQ(hiddenPartOf("Outcome") + hiddenPartOf("Narration"), 0) << where;
        EXPECT_TRUE(litLineShows()) << where;
      }
    }
  }
}

TEST_F(RoomTest, TheWorkedExampleShowsAllOfItsRule) {
  press(window_, Qt::Key_End);
  layOutAnew();
  const auto& rule = find<RuleView>(window_, "Rule");
  for (const QRect& row : rule.textBoxes(rule.width()))
    EXPECT_TRUE(rule.visibleRegion().boundingRect().contains(row));
}

TEST_F(RoomTest, EveryPolicyShowsSixteenFrames) {
  for (const PolicyInfo* info : allPolicies()) {
    if (info->variableSize) continue;
    fill(std::string(info->name), 16);
    if (info->name == "s3-fifo")
      press(window_, Qt::Key_T);  // Its three long lists need the table's room.
    layOutAnew();
    const Layout& places = find<StageView>(window_, "Cache").places();
    EXPECT_TRUE(places.gaps.empty() && places.overviews.empty()) << info->name;
  }
}

TEST_F(RoomTest, SixteenFramesMakeARingAndFortyMakeRows) {
  for (const std::uint32_t frames : {16U, 40U}) {
    fill("clock", frames);
    layOutAnew();
    const Layout& places = find<StageView>(window_, "Cache").places();
    EXPECT_EQ(places.ring.has_value(), frames == 16);
    EXPECT_EQ(std::ranges::count(places.cells, noPage, &Layout::Cell::page), frames);
  }
}

TEST_F(RoomTest, TheTableOfTenFramesShowsThemAll) {
  for (const char* policy : {"fifo", "clock", "min"}) {
    fill(policy, 10);
    layOutAnew();
    EXPECT_EQ(find<FrameTableView>(window_, "Frame table").verticalScrollBar()->maximum(), 0)
        << policy;
  }
}

TEST_F(RoomTest, ZoomEnlargesWhatStaysAndSaysSo) {
  EXPECT_TRUE(findAll(window_, "Zoom").isEmpty());
  press(window_, Qt::Key_End);
  zoomFully();
  for (const char* part : {"Nearby references", "Counters", "Narration", "Rule"})
    EXPECT_GE(em(find(window_, part)), 24) << part;
  EXPECT_TRUE(findAll(window_, "Find").isEmpty());
  EXPECT_TRUE(litLineShows());
  EXPECT_EQ(find<QAbstractButton>(window_, "Zoom").text().toStdString(), "Zoom 200 %");
  press(window_, Qt::Key_4, Qt::ControlModifier);
  EXPECT_GT(em(find(window_, "Question")), 24);
  click(window_, "Zoom");
  EXPECT_EQ(em(find(window_, "Nearby references")), normalFontPixels);
  EXPECT_EQ(findAll(window_, "Find").size(), 1);
}

TEST_F(RoomTest, ComparedCachesHaveOneScale) {
  fill("clock,fifo,arc", 3);
  zoomFully();
  layOutAnew();
  const auto pixels = [&](int pane) {
    return find<StageView>(window_, "Cache", pane).transition().fontPixels();
  };
  EXPECT_EQ(pixels(0), pixels(1));
  EXPECT_EQ(pixels(0), pixels(2));
}

TEST_F(RoomTest, MenusAreShortAndNameSecondChanceOnce) {
  EXPECT_LE(find<QPushButton>(window_, "Examples").menu()->actions().size(), 14);
  const auto isSecondChance = [](const QAction* action) {
    return action->text().contains("second chance", Qt::CaseInsensitive);
  };
  const QMenu& policies = *find<QPushButton>(window_, "Policy").menu();
  EXPECT_EQ(std::ranges::count_if(policies.actions(), isSecondChance), 1);
  choose(find(window_, "Policy"), "Second chance › Enhanced");
  EXPECT_EQ(window_.document().panes().front().spec.text(), "enhanced-second-chance");
}

TEST_F(RoomTest, APageShowsItsStartingTimesWhileTheyAreTrue) {
  open("An exam question: start from a table");
  EXPECT_THAT(textOf(window_, "Cache"), HasSubstr("loaded 90"));
  EXPECT_THAT(textOf(window_, "Cache", 1), HasSubstr("used 240"));
  press(window_, Qt::Key_End);
  EXPECT_THAT(textOf(window_, "Cache"), Not(HasSubstr("loaded 90")));
}

TEST_F(RoomTest, TheHintForSteppingStaysOnItsPage) {
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("Press →"));
  press(window_, Qt::Key_2, Qt::ControlModifier);
  EXPECT_EQ(textOf(window_, "Notice"), "The trace has 7 references to 4 pages.");
  press(window_, Qt::Key_1, Qt::ControlModifier);
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("Press →"));
}

TEST_F(RoomTest, AtAFarZoomTheReasonStaysWhenTheStepIsOver) {
  fill("clock,fifo,lru", 3);
  zoomFully();
  EXPECT_THAT(textOf(window_, "Present sentence"),
              testing::AllOf(testing::StartsWith("Clock. Miss"), HasSubstr("is the victim")));
}

TEST_F(RoomTest, AtAFarZoomTheVictimsToChooseFromAreWhole) {
  zoomFully();
  press(window_, Qt::Key_4, Qt::ControlModifier);
  for (int question = 1; question <= 4; ++question) {
    if (question > 1 && !findAll(window_, "Next").isEmpty()) click(window_, "Next");
    press(window_, Qt::Key_M);
  }
  layOutAnew();
  EXPECT_EQ(hiddenPartOf("Question") + hiddenPartOf("Evict 3"), 0);
}

TEST_F(RoomTest, ACacheThatAFileChangesIsNamed) {
  fill("fifo,lru:ways=2", 8);
  window_.open({.source = Source::text("1 2 3 4 1")});
  settle(window_);
  EXPECT_THAT(textOf(window_, "Notice"),
              HasSubstr("The caches are now FIFO with 3 frames and LRU with 3 frames."));
}

}  // namespace
}  // namespace clockhand::test
