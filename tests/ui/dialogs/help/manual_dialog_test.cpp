#include <gmock/gmock.h>

#include <QApplication>
#include <QDir>
#include <QHelpEvent>
#include <QListWidget>
#include <QScrollBar>
#include <QTest>
#include <QTextBrowser>
#include <QToolTip>

#include "tests/ui/support/driver.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/stage_view.h"
#include "ui/render/stage/layout.h"
#include "ui/widgets/glossary.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string hover(QWidget& widget, const QPoint& at = {8, 8}) {
  QHelpEvent event(QEvent::ToolTip, at, widget.mapToGlobal(at));
  QApplication::sendEvent(&widget, &event);
  return QToolTip::text().toStdString();
}

TEST(Help, OpensThePresentPagesManualAndListsEveryPage) {
  MainWindow window;
  present(window);
  chooseFromMenuBar(window, {"View", "Disk page"});
  press(window, Qt::Key_F1);
  auto& reader = find<QTextBrowser>(window, "Manual text");
  EXPECT_THAT(reader.toPlainText().toStdString(), StartsWith("The disk-cache lab"));
  EXPECT_EQ(find<QListWidget>(window, "Pages of the manual").count(),
            QDir(":/docs").entryList({"*.md"}).size());

  Q_EMIT reader.anchorClicked(QUrl("glossary.md#parts-of-policies"));
  EXPECT_THAT(reader.toPlainText().toStdString(), StartsWith("Glossary"));
  EXPECT_GT(reader.verticalScrollBar()->value(), 0);
}

TEST(Help, SetsTextAndCodeInTheBuiltInFonts) {
  MainWindow window;
  present(window);
  press(window, Qt::Key_F1);
  const QTextDocument& page = *find<QTextBrowser>(window, "Manual text").document();
  EXPECT_EQ(page.defaultFont().family(), "DejaVu Sans");
  EXPECT_EQ(page.find(".clockhand").charFormat().font().family(), "DejaVu Sans Mono");
}

TEST(Help, TermsExplainThemselvesOnHover) {
  MainWindow window;
  present(window);
  EXPECT_THAT(hover(find(window, "Notice")), HasSubstr("<b>victim</b>: The page that"));
}

TEST(Help, ATermIsAWholeWordAndUsersTextStaysText) {
  EXPECT_THAT(glossaryTip("Two Ghosts", "<img>").toStdString(),
              AllOf(HasSubstr("<b>ghost</b>"), HasSubstr("&lt;img&gt;")));
  EXPECT_THAT(glossaryTip("HR2 = 25 %").toStdString(),
              AllOf(HasSubstr("<b>HR2</b>"), Not(HasSubstr("<b>HR</b>"))));
  EXPECT_EQ(glossaryTip("a handy message, d"), "");
}

TEST(Help, APageOnTheStageAndAColumnOfTheTableDescribeThemselves) {
  MainWindow window;
  present(window);
  press(window, Qt::Key_End);
  auto& stage = find<StageView>(window, "Cache");
  EXPECT_THAT(hover(stage, stage.places().cells.front().rect.center().toPoint()),
              HasSubstr("frame 1: 4, R 0"));
  auto& table = find<FrameTableView>(window, "Frame table");
  EXPECT_THAT(hover(*table.viewport(), QPoint(qRound(table.columnRect(3).center().x()), 5)),
              HasSubstr("reference 4: 4, miss, victim 1"));
}

TEST(Help, ASearchGoesRoundThePage) {
  MainWindow window;
  present(window);
  press(window, Qt::Key_F1);
  auto& reader = find<QTextBrowser>(window, "Manual text");
  reader.moveCursor(QTextCursor::End);
  type(find(window, "Find in this page"), "projector");
  QTest::keyClick(&find(window, "Find in this page"), Qt::Key_Return);
  EXPECT_EQ(reader.textCursor().selectedText().toStdString(), "projector");
}

TEST(Help, AboutNamesTheLicenceOfTheCharts) {
  MainWindow window;
  present(window);
  EXPECT_THAT(answerQuestion("OK", [&] { chooseFromMenuBar(window, {"Help", "About"}); }),
              HasSubstr("General Public License"));
}

}  // namespace
}  // namespace clockhand::test
