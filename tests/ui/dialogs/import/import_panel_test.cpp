#include <string>
#include <vector>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QTableWidget>
#include <QTest>

#include "core/policy/registry.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/render/theme.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class ImportPanelTest : public testing::Test {
 protected:
  ImportPanelTest() { present(window_); }

  void openFile(std::string_view name, std::string_view content) {
    answerFileDialog(QString::fromStdString(folder_.write(name, content)),
                     [&] { click(window_, "Open"); });
  }

  QWidget& panel() { return find(window_, "Import panel"); }
  std::string shownTrace() { return textOf(*window_.document().trace()); }

  QTableWidget& grid() { return find<QTableWidget>(panel(), "First lines"); }

  // "field|field|references" for each row.
  std::vector<std::string> rows() {
    std::vector<std::string> texts;
    for (int row = 0; row < grid().rowCount(); ++row) {
      QStringList cells;
      for (int column = 3; column < grid().columnCount(); ++column) {
        cells.append(grid().item(row, column)->text());
      }
      cells.append(grid().item(row, 2)->text().simplified());
      texts.push_back(cells.join('|').toStdString());
    }
    return texts;
  }

  // Column 0 is First, and column 1 is Last.
  void clickMark(int line, int column) {
    QTest::mouseClick(grid().viewport(), Qt::LeftButton, {},
                      grid().visualItemRect(grid().item(line - 1, column)).center());
    settle(window_);
  }

  void pick(const QString& control, const QString& item) {
    choose(find(panel(), control), item);
    settle(window_);
  }

  // Three processes take turns.
  static std::string processRows(int firstPage) {
    std::string text;
    for (int n = 0; n < 24; ++n) text += fmt::format("{} {}\n", 7 + n / 8, firstPage + n * n % 23);
    return text;
  }

  ScratchFolder folder_;
  MainWindow window_;
};

TEST_F(ImportPanelTest, TheNoticeLeadsToEachLineBesideItsReferences) {
  openFile("typed.txt", "Homework <b>4</b>\n7 W0 7\nsync 1\n");
  EXPECT_THAT(textOf(window_, "Notice"),
              StartsWith("typed.txt has 4 references to 3 pages. Clockhand skipped the title"));
  click(window_, "Import options");
  EXPECT_FALSE(panel().isModal());
  EXPECT_EQ(textOf(panel(), "Counts"), "4 references, 3 distinct pages, 1 write");
  EXPECT_THAT(textOf(panel(), "Notes"), HasSubstr("Clockhand skipped the title"));
  EXPECT_THAT(rows(),
              ElementsAre("Homework <b>4</b>|(nothing)", "7 W0 7|7 0 (write) 7", "sync 1|sync 1"));
  click(panel(), "Close");
  EXPECT_TRUE(findAll(window_, "Import panel").isEmpty());
}

TEST_F(ImportPanelTest, ThePageSizeRegroupsAddressesAndATypoInItChangesNothing) {
  openFile("gcc.trace", "0041f7a0 R\n0041e000 W\n");
  chooseFromMenuBar(window_, {"File", "Import options"});
  EXPECT_THAT(rows(), ElementsAre("0041f7a0|R|0x41f", "0041e000|W|0x41e (write)"));
  type(find(panel(), "Page size"), "8KB");
  press(panel(), Qt::Key_Return);
  settle(window_);
  EXPECT_EQ(shownTrace(), "0x20f W0x20f");
  EXPECT_EQ(textOf(panel(), "Counts"), "2 references, 1 distinct page, 1 write");

  type(find(panel(), "Page size"), "x");
  settle(window_);
  EXPECT_THAT(textOf(panel(), "Problem"), HasSubstr("'x'"));
  EXPECT_EQ(shownTrace(), "0x20f W0x20f");

  type(find(panel(), "Page size"), "");
  settle(window_);
  EXPECT_EQ(shownTrace(), "0x41f W0x41e");
}

TEST_F(ImportPanelTest, PastedTextCanBeReadInAnotherFormat) {
  QApplication::clipboard()->setText("10 2 0 0\n20 1 0 1\n");
  chooseFromMenuBar(window_, {"Edit", "Paste"});
  click(window_, "Import options");
  EXPECT_EQ(find<QComboBox>(panel(), "Format").currentText(), "Automatic: a list of pages");
  choose(find(panel(), "Format"), "Runs of blocks: a start and a count");
  settle(window_);
  EXPECT_EQ(shownTrace(), "10 11 20");
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("read as runs of blocks"));

  choose(find(panel(), "Format"), "Dinero's rows: a label and an address");
  settle(window_);
  EXPECT_THAT(textOf(panel(), "Problem"), HasSubstr("Line 1: '10 2 0 0'"));
  EXPECT_EQ(shownTrace(), "10 11 20");
}

TEST_F(ImportPanelTest, AFailedLoadKeepsTheTraceAndOffersTheColumns) {
  const TracePtr before = window_.document().trace();
  openFile("table.csv", "alpha,beta\n2,7\n1,0\n");
  EXPECT_EQ(window_.document().trace(), before);
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("table.csv: It is not clear"));
  EXPECT_THAT(textOf(window_, "Notice"), Not(HasSubstr("--")));
  EXPECT_THAT(rows(), ElementsAre("alpha|beta|", "2|7|", "1|0|"));
  pick("Field 2", "Page");
  EXPECT_EQ(shownTrace(), "7 0");
  EXPECT_TRUE(findAll(panel(), "Problem").isEmpty());
  EXPECT_THAT(rows(), ElementsAre("alpha|beta|(nothing)", "2|7|7", "1|0|0"));
}

TEST_F(ImportPanelTest, LinesRolesBasesAndMeaningsAreSetInTheGrid) {
  openFile("input1", "1\n0 63 0 0\nc 0\nr 14\nw 51\nr 15\nw 14\nr 16\nr 10\n");
  clickMark(3, 0);
  pick("Field 1", "Operation");
  EXPECT_EQ(shownTrace(), "14 W51 15 W14 16 10");
  clickMark(6, 1);
  pick("Meaning of c", "flush");
  pick("Base", "hexadecimal");
  EXPECT_EQ(shownTrace(), "flush 0x14 W0x51 0x15");
  click(panel(), "Copy the flags");
  EXPECT_EQ(QApplication::clipboard()->text(), "--lines 3..6 --fields op:c=flush,page:hex");
  clickMark(6, 1);
  EXPECT_EQ(textOf(panel(), "Lines"), "3..");
}

TEST_F(ImportPanelTest, TheEncodingCanBeChosen) {
  openFile("names.txt", "r:\xe4 r:b");
  click(window_, "Import options");
  pick("Encoding", "Cyrillic (Windows-1251)");
  EXPECT_EQ(shownTrace(), "д b");
}

TEST_F(ImportPanelTest, ABannerOffersTheOtherReadingAndUndoBringsItBack) {
  openFile("a.trace", processRows(0));
  EXPECT_THAT(textOf(window_, "Doubt"), AllOf(HasSubstr("a process"), Not(HasSubstr("--"))));
  click(window_, "Read every item as a page");
  EXPECT_THAT(shownTrace(), StartsWith("7 0 7 1"));
  EXPECT_TRUE(findAll(window_, "Other readings").isEmpty());
  chooseFromMenuBar(window_, {"Edit", "Undo"});
  click(window_, "Keep it as it is");
  EXPECT_THAT(shownTrace(), StartsWith("7/0 7/1 7/4"));
  EXPECT_TRUE(findAll(window_, "Other readings").isEmpty());
}

TEST_F(ImportPanelTest, ATypedPageSizeIsUndoneInOneStep) {
  openFile("a.trace", "R 0x1000\nR 0x2000\nR 0x3000\n");
  click(window_, "Import options");
  type(find(panel(), "Page size"), "8");
  QTest::keyClicks(&find(panel(), "Page size"), "KB");
  settle(window_);
  EXPECT_EQ(shownTrace(), "0x0 0x1 0x1");
  click(panel(), "Close");
  chooseFromMenuBar(window_, {"Edit", "Undo change how it is read"});
  EXPECT_EQ(shownTrace(), "0x1 0x2 0x3");
}

TEST_F(ImportPanelTest, TheBannerHasItsColourInThePanelToo) {
  openFile("a.trace", processRows(0));
  click(window_, "Import options");
  QWidget& banner = find(panel(), "Other readings");
  EXPECT_EQ(banner.grab().toImage().pixelColor(4, banner.height() / 2),
            Theme::of(banner).dirtyFill);
}

TEST_F(ImportPanelTest, AChosenLayoutIsOfferedForTheNextFileOfItsShape) {
  openFile("a.trace", processRows(0));
  click(window_, "Import options");
  pick("Field 1", "Ignore");
  click(panel(), "Close");
  openFile("other.trace", "0041f7a0 R\n0041e000 W\n");
  EXPECT_TRUE(findAll(window_, "Other readings").isEmpty());
  openFile("b.trace", processRows(100));
  click(window_, "Read as last time: page (field 2)");
  EXPECT_THAT(shownTrace(), StartsWith("100 101 104"));
}

TEST_F(ImportPanelTest, TypedNotationIsShownAsWhatItBecame) {
  type(find(window_, "References"), "(1..3)x2 2*");
  EXPECT_THAT(textOf(window_, "Notice"),
              StartsWith("The trace has 7 references to 3 pages. '1..3' was read as 3 references"));
  type(find(window_, "References"), "1..100");
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("100 references: 1, 2, 3, …, 100."));
}

TEST_F(ImportPanelTest, TypedAddressesKeepTheirPageSizeUntilTheTextIsReplaced) {
  type(find(window_, "References"), "100 900 2100");
  click(window_, "Import options");
  type(find(panel(), "Page size"), "1KB");
  settle(window_);
  EXPECT_EQ(textOf(window_, "References"), "100 900 2100");
  QTest::keyClicks(&find(window_, "References"), " 5000");
  settle(window_);
  EXPECT_EQ(shownTrace(), "0 0 2 4");
  type(find(window_, "References"), "7 0 1");
  EXPECT_EQ(shownTrace(), "7 0 1");
}

TEST_F(ImportPanelTest, TheNextFileStartsWithoutTheLastOnesOptions) {
  openFile("first.txt", "100 250");
  click(window_, "Import options");
  type(find(panel(), "Page size"), "100");
  settle(window_);
  EXPECT_EQ(shownTrace(), "1 2");
  openFile("second.txt", "300 450");
  EXPECT_EQ(shownTrace(), "300 450");
  EXPECT_EQ(textOf(panel(), "Page size"), "");
  EXPECT_THAT(rows(), ElementsAre("300 450|300 450"));
}

TEST_F(ImportPanelTest, AnExerciseOrAGeneratedTraceHasNoInputToReadAgain) {
  for (const bool exercise : {true, false}) {
    openFile("first.txt", "100 250");
    EXPECT_EQ(textOf(window_, "Import options"), "How it was read…");
    if (exercise) {
      chooseFromMenuBar(window_, {"View", "Practice"});
      click(window_, "New exercise");
    } else {
      chooseFromMenuBar(window_, {"File", "Generate a trace…"});
      click(window_, "Generate");
    }
    EXPECT_TRUE(findAll(window_, "Import options").isEmpty());
    chooseFromMenuBar(window_, {"File", "Import options"});
    EXPECT_EQ(textOf(panel(), "Input"), "No input");
    EXPECT_FALSE(find(panel(), "Page size").isEnabled());
    EXPECT_THAT(rows(), ElementsAre());
    click(panel(), "Close");
  }
}

TEST_F(ImportPanelTest, SavedWorkCanBeReadInAnotherWayAndKeepsItsCaches) {
  const std::string trace = folder_.write("t", "R 0x1000\nR 0x2000\nR 0x3000\n");
  Progress progress;
  Scenario saved = openInput(Source::file(trace), {}, progress).scenario;
  saved.title = "Lab 2";
  saved.panes = {{parsePolicy("fifo"), 7}};
  openFile("s.clockhand", scenarioText(saved, folder_.path("s.clockhand")));
  click(window_, "Import options");
  EXPECT_THAT(rows(), ElementsAre("R|0x1000|0x1", "R|0x2000|0x2", "R|0x3000|0x3"));
  type(find(panel(), "Page size"), "8KB");
  settle(window_);
  EXPECT_EQ(shownTrace(), "0x0 0x1 0x1");
  EXPECT_EQ(window_.document().scenario().title, "Lab 2");
  EXPECT_EQ(window_.document().panes(), saved.panes);
  EXPECT_EQ(window_.document().fileName(), "s.clockhand");
  EXPECT_TRUE(window_.document().unsaved());
}

TEST_F(ImportPanelTest, AScenarioWhoseFileHasChangedOpensOnlyWhenTheUserSaysSo) {
  const std::string before = shownTrace();
  folder_.write("t", "4 5 4");
  openFile("s.clockhand", R"({"version": 3, "file": {"path": "t", "digest": "00000000"}})");
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("has changed since the scenario was saved"));
  EXPECT_EQ(shownTrace(), before);
  click(window_, "Use the trace as it is now");
  EXPECT_EQ(shownTrace(), "4 5 4");
  EXPECT_TRUE(window_.document().unsaved());
}

TEST_F(ImportPanelTest, AScenarioWithoutAFileHasNoOptions) {
  openFile("s.clockhand", R"({"version": 1, "references": "1 2"})");
  EXPECT_TRUE(findAll(window_, "Import options").isEmpty());
  chooseFromMenuBar(window_, {"File", "Import options"});
  EXPECT_FALSE(find(panel(), "Format").isEnabled());
  EXPECT_THAT(textOf(panel(), "Notes"), HasSubstr("scenario"));
}

TEST_F(ImportPanelTest, TheSpaceKeyMarksTheFirstLine) {
  openFile("rows.txt", "1 2\n3 4\n5 6\n");
  click(window_, "Import options");
  grid().setCurrentCell(1, 0);
  QTest::keyClick(&grid(), Qt::Key_Space);
  settle(window_);
  EXPECT_EQ(textOf(panel(), "Lines"), "2..");
}

}  // namespace
}  // namespace clockhand::test
