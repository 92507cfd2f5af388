// Undo and redo, and what the title and the notice say of a change.

#include <gmock/gmock.h>

#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

class HistoryTest : public testing::Test {
 protected:
  void SetUp() override { present(window); }

  void undo() { press(window, Qt::Key_Z, Qt::ControlModifier); }
  void redo() { press(window, Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier); }
  std::string saved() {
    Scenario scenario = window.document().scenario();
    scenario.page.reset();  // Undo does not turn the page.
    return scenarioText(scenario, folder.path("any"));
  }
  void enter(const QString& name, const QString& typed) {
    type(find(window, name), typed);
    press(window, Qt::Key_Return);
  }

  MainWindow window;
  ScratchFolder folder;
};

TEST_F(HistoryTest, EveryKindOfChangeIsUndoneAndRedoneInOneStep) {
  const std::vector<std::function<void()>> changes{
      [&] { enter("References", "1 2 3 4 1 2 5"); },
      [&] { enter("Frames", "12"); },
      [&] { click(window, "Compare"); },
      [&] { choose(find(window, "Policy"), "ARC"); },
      [&] { window.open({.source = Source::file(folder.write("pages.txt", "5 6 5 7\n"))}); },
      [&] { choose(find(window, "Examples"), "Silberschatz"); },
      [&] {
        chooseFromMenuBar(window, {"View", "Practice page"});
        click(window, "New exercise");
      },
      [&] {
        chooseFromMenuBar(window, {"View", "Disk page"});
        choose(find(window, "Workload"), "Mixed");
      },
      [&] { enter("Count", "15"); },
      [&] { click(window, "Sync"); }};
  std::vector<std::string> states{saved()};
  for (const auto& change : changes) {
    change();
    settle(window);
    ASSERT_NE(saved(), states.back()) << "change " << states.size();
    states.push_back(saved());
  }
  for (std::size_t done = changes.size(); done-- > 0;) {
    undo();
    ASSERT_EQ(saved(), states[done]) << "undoing change " << done + 1;
  }
  for (std::size_t done = 1; done < states.size(); ++done) {
    redo();
    ASSERT_EQ(saved(), states[done]) << "redoing change " << done;
  }
}

TEST_F(HistoryTest, TheTitleMarksUnsavedWork) {
  press(window, Qt::Key_Right);
  EXPECT_FALSE(window.isWindowModified());
  enter("Frames", "4");
  EXPECT_TRUE(window.isWindowModified());
  answerFileDialog(qs(folder.path("mine.clockhand")),
                   [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  EXPECT_FALSE(window.isWindowModified());
  undo();
  EXPECT_TRUE(window.isWindowModified());
  redo();
  EXPECT_FALSE(window.isWindowModified());
}

TEST_F(HistoryTest, AFileThatChangesTheFramesSaysSo) {
  window.open({.source = Source::file(folder.write("1.in", "5 1 6\n1 2 3 4 5 6\n"))});
  settle(window);
  EXPECT_EQ(textOf(window, "Frames"), "5");
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("5 frames"));
}

TEST_F(HistoryTest, TheNoticeSaysNothingThatAChangeHasMadeUntrue) {
  enter("Frames", "4");
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("This note is about Clock with 3 frames: "));
  window.open({.source = Source::file(folder.write("1.in", "5 1 6\n1 2 3 4 5 6\n"))});
  settle(window);
  enter("Frames", "2");
  EXPECT_THAT(textOf(window, "Notice"), testing::Not(HasSubstr("5 frames")));
  undo();
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("5 frames"));
}

}  // namespace
}  // namespace clockhand::test
