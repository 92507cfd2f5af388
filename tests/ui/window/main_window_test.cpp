#include "ui/window/main_window.h"

#include <map>

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDropEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QTest>
#include <QTreeWidget>

#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/model/examples.h"
#include "ui/playback/playback.h"
#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

class MainWindowTest : public testing::Test {
 protected:
  void SetUp() override { present(window); }

  void openByDialog(const std::string& path) {
    answerFileDialog(qs(path), [&] { click(window, "Open"); });
  }

  MainWindow window;
  ScratchFolder folder;
};

TEST_F(MainWindowTest, OpensATraceByDialogDropPasteAndRecentFiles) {
  openByDialog(folder.write("first.txt", "5 6 5 7\n"));
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("first.txt has 4 references to 3 pages"));

  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(qs(folder.write("second.txt", "8 9 8\n")))});
  QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(&window, &enter);
  QApplication::sendEvent(&window, &drop);
  settle(window);
  EXPECT_EQ(textOf(window, "References"), "8 9 8");

  QApplication::clipboard()->setText("3, 1, 4, 1");
  press(window, Qt::Key_V, Qt::ControlModifier);
  EXPECT_EQ(textOf(window, "References"), "3 1 4 1");

  chooseFromMenuBar(window, {"File", "Open recent", "first.txt"});
  EXPECT_EQ(textOf(window, "References"), "5 6 5 7");
}

TEST_F(MainWindowTest, ATextOpensOnTwoLevelsAndTheNextTraceDoesNotKeepThem) {
  openByDialog(
      folder.write("prose.txt", "It was the best of days, and it was the last of them.\n"));
  EXPECT_EQ(textOf(window, "Policy"), "Two-level MRU lists");
  openByDialog(folder.write("pages.txt", "5 6 5 7\n"));
  EXPECT_EQ(textOf(window, "Policy"), "Clock");
}

TEST_F(MainWindowTest, ASavedScenarioReopensAsItWas) {
  choose(find(window, "Examples"), "An exam question");
  click(window, "Compare");
  press(window, Qt::Key_Right);
  press(window, Qt::Key_Right);
  const std::string path = folder.path("mine.clockhand");
  answerFileDialog(qs(path), [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  const std::vector<Pane> panes = window.document().panes();

  choose(find(window, "Examples"), "Belady");
  openByDialog(path);
  EXPECT_EQ(window.document().panes(), panes);
  press(window, Qt::Key_O);
  EXPECT_EQ(textOf(window, "Start with"), "1 2 3 4");
  EXPECT_EQ(textOf(window, "References"), "5 3 6 1 4");
  EXPECT_EQ(textOf(window, "Go to reference"), "2");
}

TEST_F(MainWindowTest, EveryExampleOpensAndEndsAsItsNoteSays) {
  const std::vector<std::vector<std::uint64_t>> misses{
      {5},    {15, 12, 9}, {9, 10}, {15, 7}, {3},     {1, 1, 1}, {7},     {6},    {5, 5, 5},
      {8, 8}, {7, 15},     {8, 12}, {8, 15}, {8, 10}, {7, 7},    {8, 12}, {4, 7}, {5, 6},
      {7},    {5, 7},      {7},     {6},     {8, 10}, {11, 14},  {9, 11}, {8},    {7, 3},
      {5},    {6},         {3},     {80},    {32},    {576}};
  ASSERT_EQ(examples().size(), misses.size());
  for (std::size_t index = 0; index < misses.size(); ++index) {
    const Scenario& scenario = examples()[index].scenario;
    SCOPED_TRACE(scenario.title);
    choose(find(window, "Examples"), qs(scenario.title));
    EXPECT_THAT(textOf(window, "Notice"), HasSubstr(scenario.note));
    press(window, Qt::Key_End);
    for (std::size_t pane = 0; pane < misses[index].size(); ++pane) {
      EXPECT_THAT(textOf(window, "Counters", static_cast<int>(pane)),
                  HasSubstr(" · " + std::to_string(misses[index][pane]) + " miss"));
    }
  }
}

TEST_F(MainWindowTest, RemembersThemeZoomMotionAndSize) {
  const int normal = em(window);
  press(window, Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
  press(window, Qt::Key_Equal, Qt::ControlModifier);
  chooseFromMenuBar(window, {"View", "Reduce motion"});
  EXPECT_EQ(&Theme::of(find(window, "Cache")), &Theme::dark());
  EXPECT_GT(em(find(window, "Cache")), normal);
  window.resize(window.width(), 590);
  window.close();

  applyTheme(Theme::light());
  MainWindow next;
  EXPECT_EQ(&Theme::of(next), &Theme::dark());
  EXPECT_GT(zoomPixels(Zoom::full), normal);
  EXPECT_TRUE(next.playback().stepper().reduceMotion());
  EXPECT_EQ(next.height(), 590);
}

TEST_F(MainWindowTest, ListsItsShortcuts) {
  press(window, Qt::Key_F2);
  const auto found =
      find<QTreeWidget>(window, "Shortcuts").findItems("Next miss", Qt::MatchRecursive);
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(found.front()->text(1), "F");
}

TEST_F(MainWindowTest, AKeyMeansTheSameOnEveryPage) {
  std::map<QString, QString> meanings;
  for (const char* page : {"Step", "Charts", "Disk", "Practice"}) {
    chooseFromMenuBar(window, {"View", page});
    QSet<QString> taken;
    for (const QAction* title : window.menuBar()->actions()) {
      for (const QAction* action : title->menu()->actions()) {
        const QString keys = action->shortcut().toString();
        if (keys.isEmpty()) continue;
        SCOPED_TRACE(keys.toStdString() + " on " + page);
        EXPECT_FALSE(taken.contains(keys));
        taken.insert(keys);
        EXPECT_EQ(meanings.emplace(keys, action->text()).first->second, action->text());
      }
    }
  }
  EXPECT_EQ(meanings.at("W"), "Next write-back");
  // In a browser, these stand for keys that it keeps for itself.
  for (const char* keys : {"Ctrl+B", "Ctrl+K", "Ctrl+U"})
    EXPECT_FALSE(meanings.contains(keys)) << keys;
}

TEST_F(MainWindowTest, AMenuHasAnEdgeAndMarksItsChosenItem) {
  QAction* title = window.menuBar()->actions().front();
  QTest::mouseClick(window.menuBar(), Qt::LeftButton, {},
                    window.menuBar()->actionGeometry(title).center());
  QMenu& menu = *title->menu();
  QTest::keyClick(&menu, Qt::Key_Down);
  ASSERT_TRUE(menu.activeAction());
  const QImage image = menu.grab().toImage();
  EXPECT_EQ(image.pixelColor(0, image.height() - 5), Theme::of(menu).muted);
  EXPECT_EQ(image.pixelColor(menu.actionGeometry(menu.activeAction()).topLeft() + QPoint(4, 4)),
            menu.palette().highlight().color());
  QTest::keyClick(&menu, Qt::Key_Escape);
}

TEST_F(MainWindowTest, TabReachesEveryControlAndEachHasAName) {
  QSet<QWidget*> reached;
  for (int presses = 0; presses < 80; ++presses) {
    press(window, Qt::Key_Tab);
    reached.insert(window.focusWidget());
    EXPECT_FALSE(window.focusWidget()->accessibleName().isEmpty())
        << window.focusWidget()->metaObject()->className();
  }
  for (QWidget* widget : window.findChildren<QWidget*>()) {
    if (!widget->isVisible() || !widget->isEnabled()) continue;
    if (qobject_cast<QAbstractButton*>(widget) || qobject_cast<QComboBox*>(widget)) {
      EXPECT_TRUE(reached.contains(widget)) << widget->accessibleName().toStdString();
    }
  }
}

}  // namespace
}  // namespace clockhand::test
