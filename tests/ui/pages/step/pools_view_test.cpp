// Caches with sets, with levels, and with no fixed size, as the window shows them.

#include <gmock/gmock.h>

#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QTest>

#include "tests/ui/support/driver.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

class PoolsInTheWindow : public testing::Test {
 protected:
  void SetUp() override { present(window); }

  std::string text(const QString& name) { return textOf(window, name); }
  void enter(const QString& name, const QString& typed) {
    type(find(window, name), typed);
    press(window, Qt::Key_Return);
  }
  QString frames() { return find<QSpinBox>(window, "Frames").text(); }

  MainWindow window;
};

TEST_F(PoolsInTheWindow, AWorkingSetHasNoLimitUntilItIsGivenOne) {
  enter("References", "1 2 3 4 4 4");
  choose(find(window, "Policy"), "Working set");
  EXPECT_EQ(frames(), "no limit");
  press(window, Qt::Key_End);
  EXPECT_THAT(text("Counters"), HasSubstr("mean resident size 2.50"));
  EXPECT_THAT(text("Frame table"), HasSubstr("4, hit, victim 2"));
  enter("Frames", "2");
  EXPECT_THAT(text("Counters"), HasSubstr("mean resident size 1.83"));
  press(window, Qt::Key_O);
  press(window, Qt::Key_End);
  QTest::keyClick(&find(window, "No frame limit"), Qt::Key_Space);
  EXPECT_EQ(frames(), "no limit");
  choose(find(window, "Policy"), "LRU");
  EXPECT_EQ(frames(), "2");
}

TEST_F(PoolsInTheWindow, TheFrameTableNamesEveryVictimAndStarsOnlyThoseWrittenBack) {
  enter("References", "W1 2 3 3 3 4");
  choose(find(window, "Policy"), "Page-fault frequency");
  press(window, Qt::Key_End);
  EXPECT_THAT(text("Frame table"), HasSubstr("miss, victim 1*, 2;"));
}

TEST_F(PoolsInTheWindow, SetsAreChosenByNameAndStayWithAnotherPolicy) {
  enter("References", "8 12 0 12 8");
  enter("Frames", "4");
  press(window, Qt::Key_O);
  choose(find(window, "Associativity"), "2-way");
  choose(find(window, "Policy"), "LRU");
  press(window, Qt::Key_End);
  EXPECT_EQ(text("Cache"), "set 0, frame 1: 8; set 0, frame 2: 12; 8 mod 2 = 0");
  EXPECT_THAT(text("Frame table"), HasSubstr("set 1, frame 3: empty"));
  choose(find(window, "Associativity"), "Direct-mapped");
  EXPECT_THAT(text("Counters"), HasSubstr("5 misses"));
}

TEST_F(PoolsInTheWindow, TheFrameTableTellsTheLevelsApart) {
  choose(find(window, "Examples"), "Two levels");
  enter("Go to reference", "4");
  EXPECT_THAT(text("Frame table"), HasSubstr("the, L1 hit"));
  enter("Go to reference", "9");
  EXPECT_THAT(text("Frame table"), HasSubstr("saw, L2 hit"));
}

TEST_F(PoolsInTheWindow, EveryPageTakesThem) {
  for (const char* example : {"The working set", "Page-fault frequency", "A 2-way cache"}) {
    SCOPED_TRACE(example);
    choose(find(window, "Examples"), example);
    for (const char* page : {"Step", "Disk", "Practice"}) {
      chooseTab(window, "Pages", page);
      EXPECT_TRUE(findAll(window, "Run problem").empty()) << page;
    }
    EXPECT_THAT(text("Question"), HasSubstr("hit or miss?"));
    const Pane pane = window.document().panes().front();
    click(window, "New exercise");
    EXPECT_EQ(window.document().panes().front(), pane);
    chooseTab(window, "Pages", "Disk");
    chooseTab(window, "Disk views", "Results");
    EXPECT_TRUE(findAll(window, "Run problem").empty());
    chooseTab(window, "Disk views", "Step through");
  }
}

}  // namespace
}  // namespace clockhand::test
