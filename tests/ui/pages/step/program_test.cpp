// A program in C, entered and stepped through in the window.

#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QPlainTextEdit>

#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/playback/playback.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

class ProgramTest : public testing::Test {
 protected:
  void SetUp() override {
    present(window);
    choose(find(window, "Examples"), "Two arrays that evict each other");
  }

  QPlainTextEdit& editor() { return find<QPlainTextEdit>(window, "Code"); }
  void pasteCode(const QString& code) {
    click(window, "Edit the code");
    makeActive(*editor().window());
    QApplication::clipboard()->setText(code);
    press(editor(), Qt::Key_A, Qt::ControlModifier);
    press(editor(), Qt::Key_V, Qt::ControlModifier);
  }
  std::string finalCounts() {
    makeActive(window);
    settle(window);
    press(window, Qt::Key_End);
    return textOf(window, "Counters");
  }

  const QString moved =
      "int x[16];\nint y[16] @ 80;\nfor (i = 0; i < 16; i++)\n  sum += x[i] * y[i];";
  MainWindow window;
};

TEST_F(ProgramTest, MovingAnArrayEndsTheConflictsAndIsSavedAsText) {
  pasteCode(moved);
  click(*editor().window(), "Close");
  EXPECT_THAT(finalCounts(), HasSubstr(" · 8 misses"));

  const ScratchFolder folder;
  const std::string path = folder.path("q.clockhand");
  answerFileDialog(QString::fromStdString(path),
                   [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  EXPECT_THAT(folder.read("q.clockhand"), HasSubstr("int y[16] @ 80;"));
  choose(find(window, "Examples"), "Belady");
  window.open({.source = Source::file(path)});
  EXPECT_THAT(finalCounts(), HasSubstr(" · 8 misses"));
  click(window, "Edit the code");
  EXPECT_EQ(editor().toPlainText(), moved);
}

TEST_F(ProgramTest, AMistakeIsMarkedOnItsLineAndTheLastGoodRunStays) {
  pasteCode("int x[16];\nfor (i = 0; i < 17; i++)\n  x[i] = 0;");
  waitFor([&] { return !editor().extraSelections().isEmpty(); });
  EXPECT_EQ(editor().extraSelections().front().cursor.blockNumber(), 2);
  EXPECT_THAT(textOf(window, "Code problem"), HasSubstr("an index is 16"));
  EXPECT_THAT(finalCounts(), HasSubstr(" · 32 misses"));

  pasteCode(moved);
  waitFor([&] { return editor().extraSelections().isEmpty(); });
  EXPECT_THAT(finalCounts(), HasSubstr(" · 8 misses"));
}

TEST_F(ProgramTest, AStepNamesItsElement) {
  Stepper& stepper = window.playback().stepper();
  stepper.goTo(6);
  EXPECT_THAT(stepper.animation()->summary(), HasSubstr("y[2]"));
}

}  // namespace
}  // namespace clockhand::test
