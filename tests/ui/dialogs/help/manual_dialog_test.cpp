#include <gmock/gmock.h>

#include <QApplication>
#include <QDir>
#include <QHelpEvent>
#include <QListWidget>
#include <QScrollBar>
#include <QTextBrowser>
#include <QToolTip>

#include "tests/ui/support/driver.h"
#include "ui/widgets/glossary.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string hover(QWidget& widget) {
  QHelpEvent event(QEvent::ToolTip, {8, 8}, widget.mapToGlobal(QPoint(8, 8)));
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

}  // namespace
}  // namespace clockhand::test
