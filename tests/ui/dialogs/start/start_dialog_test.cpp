#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QTableWidget>
#include <QTest>

#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

constexpr const char* printedTable =
    "Page\tLoaded\tLast ref.\tR\tM\n"
    "0\t126\t279\t0\t0\n1\t230\t260\t1\t0\n2\t120\t272\t1\t1\n3\t160\t280\t1\t1\n";

class StartDialogTest : public testing::Test {
 protected:
  void SetUp() override {
    present(window);
    type(find(window, "References"), "9");
    press(window, Qt::Key_Return);
  }

  QTableWidget& grid() { return find<QTableWidget>(window, "Starting table"); }
  void open() {
    chooseFromMenuBar(window, {"Edit", "Starting table"});
    test::makeActive(grid());
  }
  void close() {
    click(window, "Close");
    test::makeActive(window);
  }
  // A tab goes to the next cell, and a new line to the next row.
  void typeCells(const QString& keys) {
    for (const QChar key : keys) {
      QWidget* focus = QApplication::focusWidget();
      if (key == '\t' || key == '\n') {
        QTest::keyClick(focus, key == '\t' ? Qt::Key_Tab : Qt::Key_Return);
      } else {
        QTest::keyClicks(focus, key);
      }
      QCoreApplication::processEvents();
    }
    settle(window);
  }
  void paste(QWidget& target, const QString& text) {
    QApplication::clipboard()->setText(text);
    QTest::keyClick(&target, Qt::Key_V, Qt::ControlModifier);
    settle(window);
  }
  std::string stage(int pane = 0) { return textOf(window, "Cache", pane); }

  MainWindow window;
};

TEST_F(StartDialogTest, ATablePastedIntoTheWindowFeedsEveryCacheAndItsTimesAreTold) {
  choose(find(window, "Policy"), "FIFO");
  click(window, "Compare");
  paste(window, printedTable);
  EXPECT_EQ(grid().item(2, 1)->text(), "120");
  close();
  EXPECT_EQ(textOf(window, "References"), "9");
  EXPECT_EQ(window.document().panes()[1].frames, 4);
  press(window, Qt::Key_End);
  EXPECT_THAT(stage(0), HasSubstr("frame 3: 9"));
  EXPECT_THAT(stage(1), HasSubstr("frame 2: 9"));
  EXPECT_THAT(textOf(window, "Narration"),
              testing::AnyOf(HasSubstr("loaded at 120"), HasSubstr("used at 260")));
}

TEST_F(StartDialogTest, AQuestionWithAListOfPagesNeedsNoTable) {
  type(find(window, "References"), "c aw d bw e b aw b c d");
  type(find(window, "Frames"), "4");
  choose(find(window, "Policy"), "Enhanced");
  chooseTab(window, "Rule or options", "Options");
  type(find(window, "Start with"), "a b c d");
  const OptionInfo& search = window.document().panes().front().spec.info().options.front();
  choose(find(window, qs(search.label)), "cleaning");
  type(find(window, "Go to reference"), "10");
  press(window, Qt::Key_Return);
  EXPECT_THAT(textOf(window, "Frame table"), HasSubstr("d, miss, victim b"));
  click(window, "Edit the starting table");
  EXPECT_THAT(textOf(window, "Table notes"), HasSubstr("will take the place of the pages"));
}

TEST_F(StartDialogTest, AStartLeftFromAnEarlierQuestionIsNamedAndCanBeCleared) {
  paste(window, printedTable);
  close();
  type(find(window, "References"), "1 2 3");
  EXPECT_THAT(textOf(window, "Notice"),
              StartsWith("The cache does not start empty: it holds 4 pages."));
  click(window, "Clear the start");
  EXPECT_THAT(stage(), StartsWith("empty"));
  EXPECT_THAT(textOf(window, "Notice"), StartsWith("The trace has 3 references"));
}

TEST_F(StartDialogTest, BitsAsPrintedStayWhenThePolicyChanges) {
  type(find(window, "References"), "5");
  chooseTab(window, "Rule or options", "Options");
  type(find(window, "Start with"), "4 7 2");
  type(find(window, "Reference bits at the start"), "1 0 1");
  choose(find(window, "Policy"), "Enhanced");
  EXPECT_EQ(window.document().panes()[0].spec.text(), "enhanced-second-chance:bits=101");
}

TEST_F(StartDialogTest, ATableThatLeavesFramesEmptySaysSo) {
  open();
  typeCells("7\t20\n8\t10\n");
  EXPECT_THAT(textOf(window, "Empty frames"), HasSubstr("2 rows for 3 frames"));
  typeCells("5\t30\n");
  EXPECT_TRUE(findAll(window, "Empty frames").empty());
}

TEST_F(StartDialogTest, TypingPastTheLastFrameAddsOne) {
  open();
  typeCells("7\t20\n8\t10\n5\t30\n6\t40\t\t1\t1\n");
  EXPECT_EQ(stage(),
            "frame 1: 8, R 0, loaded 10; frame 2: 7, R 0, loaded 20; frame 3: 5, R 0, loaded 30; "
            "frame 4: 6, R 1, D 1, loaded 40; "
            "hand at frame 1");
}

TEST_F(StartDialogTest, TheColumnOfFramesSaysHowTheRingLies) {
  open();
  typeCells("7\t20\t\t\t\t1\n8\t10\t\t\t\t2\n");
  EXPECT_THAT(stage(), StartsWith("frame 1: 7, R 0, loaded 20; frame 2: 8, R 0, loaded 10; "));
  EXPECT_THAT(stage(), testing::EndsWith("hand at frame 2"));
}

TEST_F(StartDialogTest, AMistakeStaysInItsCellAndTheLastGoodTableInForce) {
  open();
  typeCells("7\tsoon\n");
  EXPECT_THAT(textOf(window, "Table problem"), StartsWith("Row 1, column loaded: A time is"));
  EXPECT_EQ(grid().item(0, 1)->text(), "soon");
  EXPECT_THAT(stage(), StartsWith("frame 1: 7"));
  click(window, "Start empty");
  EXPECT_TRUE(findAll(window, "Table problem").empty());
  EXPECT_THAT(stage(), StartsWith("empty"));
  window.document().history().undo();
  EXPECT_EQ(grid().item(0, 0)->text(), "7");
}

TEST_F(StartDialogTest, RowsWithAMistakeAreNotLeftBehindUnasked) {
  open();
  typeCells("7\n8\t\t\to\n5\n");
  EXPECT_TRUE(findAll(window, "Empty frames").empty());
  EXPECT_THAT(answerQuestion("Cancel", [&] { EXPECT_FALSE(window.close()); }),
              StartsWith("Row 2, column R"));
  EXPECT_EQ(grid().item(2, 0)->text(), "5");
  answerQuestion("Discard", [&] { close(); });
  open();
  EXPECT_FALSE(grid().item(2, 0));
}

TEST_F(StartDialogTest, QuittingGoesOnOnceAMistakeIsDiscarded) {
  open();
  typeCells("7\n8\t\t\to\n");
  answerQuestion("Discard", [&] { window.close(); });
  EXPECT_FALSE(window.isVisible());
}

TEST_F(StartDialogTest, ATableWithAFrameZeroNumbersTheFramesFromZero) {
  open();
  paste(grid(), "page,frame\n7,1\n8,0\n");
  EXPECT_THAT(stage(), StartsWith("frame 0: 8, R 0; frame 1: 7"));
  window.document().history().undo();
  EXPECT_EQ(window.document().scenario().firstFrame, 1U);
  EXPECT_FALSE(window.document().scenario().preload);
}

TEST_F(StartDialogTest, CellsWithoutHeadingsGoInAtThePresentCell) {
  open();
  paste(grid(), "1 20\n2 10\n");
  EXPECT_EQ(stage(), "frame 1: 2, R 0, loaded 10; frame 2: 1, R 0, loaded 20; hand at frame 1");
  paste(grid(), "name,age\n1,2\n");
  EXPECT_THAT(textOf(window, "Table problem"), HasSubstr("needs a row of headings"));
}

TEST_F(StartDialogTest, FramesCanBeNumberedFromZeroEverywhere) {
  open();
  paste(grid(), printedTable);
  QTest::keyClick(&find(window, "Number frames from 0"), Qt::Key_Space);
  EXPECT_EQ(grid().verticalHeaderItem(0)->text(), "row 0");
  close();
  choose(find(window, "Policy"), "GCLOCK");
  EXPECT_THAT(stage(), testing::EndsWith("frame 3: 1, count 1, loaded 230; hand at frame 0"));
  press(window, Qt::Key_End);
  EXPECT_THAT(textOf(window, "Narration"), HasSubstr("loaded into frame 1"));
  EXPECT_THAT(textOf(window, "Frame table"),
              HasSubstr("victim 0; frame 0: 2, count 0, dirty; frame 1: 9"));
  EXPECT_THAT(scenarioText(window.document().scenario(), {}), HasSubstr("\"first-frame\": 0"));
}

}  // namespace
}  // namespace clockhand::test
