#include "ui/dialogs/export/animation_dialog.h"

#include <gmock/gmock.h>

#include <QLineEdit>
#include <QTest>

#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

TEST(AnimationDialog, ExportOnTheStepPageWritesTheAnimation) {
  const ScratchFolder folder;
  MainWindow window;
  present(window);
  answerFileDialog(qs(folder.path("clock.html")),
                   [&] { choose(find(window, "Export"), "Animation…"); });
  waitFor([&] { return !findAll(window, "Export message").isEmpty(); });
  EXPECT_THAT(folder.read("clock.html"), HasSubstr("<li>Reference 7 of 7, action 1 of "));
}

TEST(AnimationDialog, ItStaysOpenWhileTheStepsAreTooManyForTheFormat) {
  const ScratchFolder folder;
  AnimationDialog dialog(nullptr, 900, 101);
  present(dialog);
  EXPECT_EQ(textOf(dialog, "First step") + " to " + textOf(dialog, "Last step"), "101 to 120");
  type(find(dialog, "Last step"), "200");
  type(find(dialog, "Title"), "Lecture 4");
  choose(find(dialog, "Stops"), "By reference");
  auto& name = *dialog.findChild<QLineEdit*>("fileNameEdit");
  name.setText(qs(folder.path("part.gif")));
  QTest::keyClick(&name, Qt::Key_Return);
  ASSERT_TRUE(dialog.isVisible());
  EXPECT_EQ(
      textOf(dialog, "Problem"),
      "100 steps are too many: a .gif animation holds at most 50. End at step 150 or earlier.");

  name.setText(qs(folder.path("part.pdf")));
  QTest::keyClick(&name, Qt::Key_Return);
  ASSERT_EQ(dialog.result(), QDialog::Accepted);
  const AnimationOptions options = dialog.animationOptions();
  EXPECT_EQ(options.begin, 100U);
  EXPECT_EQ(options.end, 200U);
  EXPECT_FALSE(options.byAction);
  EXPECT_EQ(options.title, "Lecture 4");
}

}  // namespace
}  // namespace clockhand::test
