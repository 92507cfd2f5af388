#include <string>
#include <vector>

#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QTreeWidget>

#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class ImportPanelTest : public testing::Test {
 protected:
  ImportPanelTest() { present(window_); }

  void openFile(std::string_view name, std::string_view content) {
    answerFileDialog(QString::fromStdString(folder_.write(name, content)),
                     [&] { click(window_, "Open"); });
  }

  QWidget& panel() { return find(window_, "Import panel"); }
  std::string shownTrace() { return textOf(*window_.workspace().trace()); }

  // "line|input|references" for each row.
  std::vector<std::string> rows() {
    std::vector<std::string> texts;
    for (QTreeWidgetItemIterator row(&find<QTreeWidget>(panel(), "First lines")); *row; ++row) {
      const QStringList cells{(*row)->text(0), (*row)->text(1), (*row)->text(2).simplified()};
      texts.push_back(cells.join('|').toStdString());
    }
    return texts;
  }

  ScratchFolder folder_;
  MainWindow window_;
};

TEST_F(ImportPanelTest, TheNoticeLeadsToEachLineBesideItsReferences) {
  openFile("typed.txt", "Homework <b>4</b>\n7 W0 7\nsync 1\n");
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("4 references to 3 pages, read as list"));
  click(window_, "Import options");
  EXPECT_FALSE(panel().isModal());
  EXPECT_EQ(textOf(panel(), "Counts"), "4 references, 3 distinct pages, 1 write");
  EXPECT_THAT(textOf(panel(), "Notes"), HasSubstr("Skipped the title"));
  EXPECT_THAT(rows(), ElementsAre("1|Homework <b>4</b>|(none)", "2|7 W0 7|7 0 (write) 7",
                                  "3|sync 1|sync 1"));
  click(panel(), "Close");
  EXPECT_TRUE(findAll(window_, "Import panel").isEmpty());
}

TEST_F(ImportPanelTest, ThePageSizeRegroupsAddressesAndATypoInItChangesNothing) {
  openFile("gcc.trace", "0041f7a0 R\n0041e000 W\n");
  chooseFromMenuBar(window_, {"File", "Import options"});
  EXPECT_THAT(rows(), ElementsAre("1|0041f7a0 R|0x41f", "2|0041e000 W|0x41e (write)"));
  type(find(panel(), "Page size"), "8192");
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
  EXPECT_EQ(find<QComboBox>(panel(), "Format").currentText(), "Automatic: list");
  choose(find(panel(), "Format"), "arc");
  settle(window_);
  EXPECT_EQ(shownTrace(), "10 11 20");
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("read as arc"));

  choose(find(panel(), "Format"), "lackey");
  settle(window_);
  EXPECT_THAT(textOf(panel(), "Problem"), HasSubstr("Line 1: '10 2 0 0'"));
  EXPECT_EQ(shownTrace(), "10 11 20");
}

TEST_F(ImportPanelTest, AFailedLoadKeepsTheTraceAndOffersTheColumns) {
  const TracePtr before = window_.workspace().trace();
  openFile("table.csv", "alpha,beta\n1,7\n2,0\n");
  EXPECT_EQ(window_.workspace().trace(), before);
  EXPECT_THAT(textOf(window_, "Notice"), HasSubstr("table.csv, line 1"));
  EXPECT_EQ(textOf(window_, "Import options"), "Read it another way…");
  click(window_, "Import options");
  EXPECT_THAT(rows(), ElementsAre("1|alpha,beta|", "2|1,7|", "3|2,0|"));
  choose(find(panel(), "Column"), "beta");
  settle(window_);
  EXPECT_EQ(shownTrace(), "7 0");
  EXPECT_TRUE(findAll(panel(), "Problem").isEmpty());
  EXPECT_THAT(rows(), ElementsAre("1|alpha,beta|(none)", "2|1,7|7", "3|2,0|0"));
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
  EXPECT_THAT(rows(), ElementsAre("1|300 450|300 450"));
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

TEST_F(ImportPanelTest, AScenarioHasNoOptions) {
  openFile("s.clockhand", R"({"version": 1, "references": "1 2"})");
  EXPECT_TRUE(findAll(window_, "Import options").isEmpty());
  chooseFromMenuBar(window_, {"File", "Import options"});
  EXPECT_FALSE(find(panel(), "Format").isEnabled());
  EXPECT_THAT(textOf(panel(), "Notes"), HasSubstr("scenario"));
}

}  // namespace
}  // namespace clockhand::test
