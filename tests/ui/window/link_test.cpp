#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QInputDialog>
#include <QLineEdit>
#include <QMimeData>
#include <QTest>

#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class LinkTest : public testing::Test {
 protected:
  void SetUp() override { present(window); }

  std::string copyLink() {
    chooseFromMenuBar(window, {"File", "Copy link"});
    return QApplication::clipboard()->text().toStdString();
  }
  static void paste(MainWindow& into, const std::string& text) {
    QApplication::clipboard()->setText(qs(text));
    press(into, Qt::Key_V, Qt::ControlModifier);
  }
  void drop(const QList<QUrl>& urls) {
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent dropped({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &dropped);
    settle(window);
  }

  MainWindow window;
  ScratchFolder folder;
};

TEST_F(LinkTest, AnotherWindowOpensItAtTheSameStep) {
  type(find(window, "References"), "7 0 1 2 0");
  press(window, Qt::Key_Return);
  for (int step = 0; step < 3; ++step) press(window, Qt::Key_Right);
  const std::string link = copyLink();
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("paste it into Clockhand"));

  MainWindow other;
  present(other);
  paste(other, link);
  EXPECT_EQ(textOf(other, "References"), "7 0 1 2 0");
  EXPECT_EQ(other.document().position(), 3);
  EXPECT_FALSE(other.isWindowModified());
}

TEST_F(LinkTest, ANoteOnTheReferencesIsShownOnce) {
  paste(window, "a b c a d page7 b");
  const std::string notice = textOf(window, "Notice");
  EXPECT_THAT(notice, HasSubstr("'page7' is unlike"));
  paste(window, copyLink());
  EXPECT_EQ(textOf(window, "Notice"), notice);
}

TEST_F(LinkTest, ItStartsWithTheSiteThatWasSet) {
  chooseFromMenuBar(window, {"File", "Site for links"});
  auto* field = window.findChild<QInputDialog*>()->findChild<QLineEdit*>();
  QTest::keyClicks(field, "example.edu/my course/#example=arc\r");
  makeActive(window);
  EXPECT_THAT(copyLink(), StartsWith("https://example.edu/my%20course/#scenario="));
  EXPECT_THAT(textOf(window, "Notice"), Not(HasSubstr("paste it into Clockhand")));
}

TEST_F(LinkTest, ItOpensFromADropAndFromTheReferencesField) {
  drop({QUrl("https://example.edu/#example=belady")});
  EXPECT_EQ(textOf(window, "References"), "1 2 3 4 1 2 5 1 2 3 4 5");
  press(window, Qt::Key_L, Qt::ControlModifier);
  paste(window, "https://example.edu/#example=clock");
  EXPECT_EQ(textOf(window, "References"), "1 3 2 4 3 2 1");
  drop({QUrl("https://example.edu/1.in")});
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("neither a file of this computer nor a link"));
}

TEST_F(LinkTest, ABadOneChangesNothing) {
  paste(window, "#example=bellady");
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("Did you mean 'belady'?"));
  paste(window, copyLink().substr(0, 40));
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("cut short"));
  EXPECT_EQ(textOf(window, "References"), "1 3 2 4 3 2 1");
}

TEST_F(LinkTest, TooLongATraceLeavesTheClipboardAlone) {
  paste(window, "(1..1000)x10001");
  EXPECT_EQ(copyLink(), "(1..1000)x10001");
  EXPECT_THAT(textOf(window, "Notice"), HasSubstr("No link was copied"));
}

TEST_F(LinkTest, AScenarioMayComeWithItsTraceAndTwoTracesAreCompared) {
  const auto file = [&](const char* name, const char* content) {
    return QUrl::fromLocalFile(qs(folder.write(name, content)));
  };
  drop({file("2.in", "6 7"), file("1.in", "4 5")});
  EXPECT_EQ(window.document().name(), "1.in");
  EXPECT_EQ(window.document().scenario().chart.traces.size(), 1U);
  EXPECT_FALSE(findAll(window, "Numbers").isEmpty());
  drop({file("1.in", "4 5"),
        file("a.clockhand", R"({"version": 3, "position": 1, "file": {"path": "1.in"}})")});
  EXPECT_EQ(textOf(window, "References"), "4 5");
  EXPECT_EQ(window.document().position(), 1);
}

}  // namespace
}  // namespace clockhand::test
