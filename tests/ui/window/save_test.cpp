// Save and Save as work as in any editor, and nothing that the window writes replaces an input.

#include <gmock/gmock.h>

#include <QFileInfo>
#include <QMessageBox>

#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class SaveTest : public testing::Test {
 protected:
  void SetUp() override { present(window); }

  void save() { press(window, Qt::Key_S, Qt::ControlModifier); }
  void saveAs(const std::string& name) {
    answerFileDialog(qs(folder.path(name)),
                     [&] { press(window, Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier); });
  }
  void open(const std::string& name) {
    window.open({.source = Source::file(folder.path(name))});
    settle(window);
  }
  std::string title() const { return window.windowTitle().toStdString(); }

  MainWindow window;
  ScratchFolder folder;
};

TEST_F(SaveTest, SaveAsksForANameOnceAndSaveAsEveryTime) {
  answerFileDialog(qs(folder.path("lab3.2")), [&] { save(); });
  EXPECT_THAT(title(), StartsWith("lab3.2.clockhand"));
  type(find(window, "References"), "5 6");
  save();
  EXPECT_FALSE(window.isWindowModified());
  EXPECT_THAT(folder.read("lab3.2.clockhand"), HasSubstr("\"5 6\""));

  saveAs("other.clockhand");
  type(find(window, "References"), "7 8");
  save();
  EXPECT_THAT(title(), StartsWith("other.clockhand"));
  EXPECT_THAT(folder.read("other.clockhand"), HasSubstr("\"7 8\""));
  EXPECT_THAT(folder.read("lab3.2.clockhand"), HasSubstr("\"5 6\""));

  open("lab3.2.clockhand");
  type(find(window, "References"), "9 9");
  save();
  EXPECT_THAT(folder.read("lab3.2.clockhand"), HasSubstr("\"9 9\""));
}

TEST_F(SaveTest, TheQuestionAboutReplacingIsAboutTheNameWithItsEnding) {
  folder.write("lab3.2.clockhand", "older work");
  EXPECT_THAT(answerQuestion("Yes", [&] { saveAs("lab3.2"); }), HasSubstr("“lab3.2.clockhand”"));
  EXPECT_THAT(folder.read("lab3.2.clockhand"), HasSubstr("1 3 2 4"));
}

TEST_F(SaveTest, AFileThatWasChangedElsewhereIsNotReplacedUnasked) {
  saveAs("shared");
  const std::string path = folder.write("shared.clockhand", "newer work");
  std::filesystem::last_write_time(
      path, std::filesystem::last_write_time(path) + std::chrono::minutes(1));
  answerFileDialog(qs(folder.path("mine")), [&] {
    EXPECT_THAT(answerQuestion("No", [&] { save(); }), HasSubstr("has changed “shared.clockhand”"));
  });
  EXPECT_EQ(folder.read("shared.clockhand"), "newer work");
  EXPECT_THAT(folder.read("mine.clockhand"), HasSubstr("1 3 2 4"));
}

TEST_F(SaveTest, TextWithAMistakeIsNotCalledSaved) {
  type(find(window, "References"), "4 5 1O");
  saveAs("typo");
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("the last references that could be read"));
  EXPECT_TRUE(window.isWindowModified());
}

TEST_F(SaveTest, AScenarioReopensOnItsPageButUndoStaysOnThePresentOne) {
  chooseFromMenuBar(window, {"View", "Disk page"});
  saveAs("disk");
  chooseFromMenuBar(window, {"View", "Charts page"});
  EXPECT_FALSE(window.isWindowModified());
  open("disk.clockhand");
  EXPECT_FALSE(findAll(window, "Workload").isEmpty());
  press(window, Qt::Key_Z, Qt::ControlModifier);
  EXPECT_FALSE(findAll(window, "Workload").isEmpty());
}

TEST_F(SaveTest, AScenarioThatWasOpenedWithOtherFramesKeepsItsNote) {
  const std::string path = folder.write("s.clockhand", R"({"version": 3, "note": "It hits once.",
      "panes": [{"policy": "lru", "frames": 2}], "references": "1 2 1"})");
  window.open({.source = Source::file(path), .sizes = {1}});
  settle(window);
  save();
  EXPECT_THAT(folder.read("s.clockhand"),
              HasSubstr("This note is about LRU with 2 frames: It hits once."));
}

TEST_F(SaveTest, AnswersAreUnsavedWork) {
  chooseFromMenuBar(window, {"View", "Practice page"});
  press(window, Qt::Key_M);
  EXPECT_TRUE(window.isWindowModified());
  saveAs("round");
  EXPECT_FALSE(window.isWindowModified());
  click(window, "New exercise");
  open("round.clockhand");
  EXPECT_EQ(textOf(window, "Progress"), "Question 2 of 7");
  EXPECT_FALSE(window.isWindowModified());
}

TEST_F(SaveTest, NeitherAScenarioNorAnExportReplacesTheTrace) {
  const std::string trace = "page\n1\n2\n1\n";
  std::filesystem::create_symlink(folder.write("in.csv", trace), folder.path("link.clockhand"));
  open("in.csv");
  answerQuestion("Yes", [&] { saveAs("link"); });
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("is the input"));

  chooseFromMenuBar(window, {"View", "Charts page"});
  const auto exportOverIt = [&] {
    answerQuestion("Yes", [&] {
      answerFileDialog(qs(folder.path("in.csv")), [&] { click(window, "Export the numbers"); });
    });
  };
  exportOverIt();
  auto* refusal = window.findChild<QMessageBox*>();
  ASSERT_TRUE(refusal);
  EXPECT_THAT(refusal->text().toStdString(), HasSubstr("is the input"));
  EXPECT_EQ(folder.read("in.csv"), trace);

  refusal->close();
  makeActive(window);
  type(find(window, "References"), "4 5");
  exportOverIt();
  EXPECT_THAT(folder.read("in.csv"), StartsWith("frames,"));
}

}  // namespace
}  // namespace clockhand::test
