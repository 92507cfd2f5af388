// Nothing is lost: undo, the title's mark, and the work that was open at the last start.

#include <gmock/gmock.h>

#include <QDir>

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
  std::string saved() { return scenarioText(window.document().scenario(), folder.path("any")); }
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

TEST(Recovery, WorkThatWasOpenAtQuittingIsOfferedOnce) {
  {
    MainWindow first;
    present(first);
    EXPECT_TRUE(findAll(first, "Continue earlier work").isEmpty());
    type(find(first, "References"), "9 8 9 7");
    click(first, "Compare");
    click(first, "End");
    EXPECT_TRUE(first.close());
  }
  MainWindow second;
  present(second);
  EXPECT_EQ(textOf(second, "References"), "1 3 2 4 3 2 1");
  click(second, "Continue earlier work");
  EXPECT_EQ(textOf(second, "References"), "9 8 9 7");
  EXPECT_EQ(findAll(second, "Cache").size(), 2);
  EXPECT_EQ(textOf(second, "Go to reference"), "4");
  EXPECT_TRUE(second.isWindowModified());
  EXPECT_TRUE(findAll(second, "Continue earlier work").isEmpty());
}

TEST(Recovery, ADoubtAboutTheReadingIsStillTold) {
  const ScratchFolder folder;
  {
    MainWindow first;
    present(first);
    first.open({.source = Source::file(folder.write("a.csv", "pid,page\n1,7\n2,7\n"))});
    settle(first);
    EXPECT_TRUE(first.close());
  }
  MainWindow second;
  present(second);
  click(second, "Continue earlier work");
  EXPECT_THAT(textOf(second, "Notice"), HasSubstr("Column 'pid' was ignored"));
  chooseFromMenuBar(second, {"File", "Import options"});
  EXPECT_EQ(textOf(find(second, "Import panel"), "Input"), "A scenario");
}

TEST(Recovery, WorkIsKeptWithoutClosingButNotOfferedWhileItsWindowLives) {
  {
    MainWindow crashing;
    present(crashing);
    click(crashing, "Compare");
    const QDir copies(qEnvironmentVariable("XDG_DATA_HOME") + "/clockhand/recovery");
    waitFor([&] { return !QDir(copies.path()).entryList({"*.clockhand"}).isEmpty(); });
    MainWindow beside;
    present(beside);
    EXPECT_TRUE(findAll(beside, "Continue earlier work").isEmpty());
  }
  MainWindow next;
  present(next);
  click(next, "Continue earlier work");
  EXPECT_EQ(findAll(next, "Cache").size(), 2);
}

}  // namespace
}  // namespace clockhand::test
