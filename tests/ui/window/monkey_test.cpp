// Random input to whatever is on screen. `./dev stress` runs this under the sanitizers, for as many
// rounds as CLOCKHAND_MONKEY_ROUNDS says.

#include <array>

#include <gtest/gtest.h>

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QTest>
#include <QTimer>

#include "core/base/random.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/model/background_job.h"
#include "ui/model/examples.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

class Monkey {
 public:
  Monkey(MainWindow& window, std::uint64_t seed, std::vector<std::string> files)
      : window_(window), random_(seed), files_(std::move(files)) {
    // A menu or a dialog may run an event loop of its own, so a timer has to answer it.
    answerer_.callOnTimeout([this] { answerPopup(); });
    answerer_.start(1);
  }

  void act() {
    const std::uint64_t draw = random_.below(100);
    if (draw < 35) {
      QTest::keyClick(&window_, pick(keys));
    } else if (draw < 42) {
      QTest::keyClick(&window_, pick(chords), Qt::ControlModifier);
    } else if (draw < 85) {
      useWidget();
    } else if (draw < 89) {
      window_.open({.source = pick(examples()).source});
    } else if (draw < 93) {
      window_.open({.source = Source::file(pick(files_))});
    } else if (draw < 97) {
      BackgroundJob* job = pick(window_.findChildren<BackgroundJob*>());
      if (job->running()) job->cancel();
    } else {
      window_.resize(683 + number(800), 600 + number(300));
    }
    QTest::qWait(number(4));
    while (answerPopup()) QCoreApplication::processEvents();
    test::makeActive(window_);
  }

 private:
  static constexpr std::array keys{
      Qt::Key_Right, Qt::Key_Right, Qt::Key_Left, Qt::Key_Space, Qt::Key_Home,   Qt::Key_End,
      Qt::Key_A,     Qt::Key_M,     Qt::Key_E,    Qt::Key_D,     Qt::Key_U,      Qt::Key_C,
      Qt::Key_N,     Qt::Key_H,     Qt::Key_1,    Qt::Key_2,     Qt::Key_Return, Qt::Key_PageDown,
      Qt::Key_F,     Qt::Key_R,     Qt::Key_T,    Qt::Key_X};
  static constexpr std::array chords{Qt::Key_1, Qt::Key_2, Qt::Key_3,     Qt::Key_4,
                                     Qt::Key_C, Qt::Key_0, Qt::Key_Minus, Qt::Key_Equal,
                                     Qt::Key_Z, Qt::Key_Z, Qt::Key_Y};
  static constexpr std::array texts{
      "0", "1", "2", "5", "70", "", "101", "1 W2 3 1 sync 4 flush 2", "a <b> a", "-", "sync"};

  int number(int bound) { return static_cast<int>(random_.below(bound)); }

  template <class Items>
  typename Items::value_type pick(const Items& items) {
    return items[number(static_cast<int>(items.size()))];
  }

  void useWidget() {
    QList<QWidget*> widgets = window_.centralWidget()->findChildren<QWidget*>();
    widgets.removeIf([](const QWidget* widget) {
      return !widget->isVisible() || !widget->isEnabled() || widget->accessibleName().isEmpty() ||
             widget->rect().isEmpty();
    });
    QWidget* widget = pick(widgets);
    if (qobject_cast<QLineEdit*>(widget) || qobject_cast<QAbstractSpinBox*>(widget)) {
      widget->setFocus();
      QTest::keyClick(widget, Qt::Key_A, Qt::ControlModifier);
      QTest::keyClick(widget, Qt::Key_Backspace);
      QTest::keyClicks(widget, QString(pick(texts)) + "\r");
    } else if (qobject_cast<QComboBox*>(widget)) {
      QTest::keyClick(widget, number(2) == 0 ? Qt::Key_Up : Qt::Key_Down);
    } else {
      QTest::mouseClick(widget, Qt::LeftButton, {},
                        {number(widget->width()), number(widget->height())});
    }
  }

  bool answerPopup() {
    if (QWidget* dialog = QApplication::activeModalWidget()) return dialog->close();
    QWidget* popup = QApplication::activePopupWidget();
    if (!popup) return false;
    auto* menu = qobject_cast<QMenu*>(popup);
    QAction* item = menu && !menu->isEmpty() ? pick(menu->actions()) : nullptr;
    popup->close();
    // Later, so that a dialog which it opens finds this timer free.
    if (item) QTimer::singleShot(0, item, &QAction::trigger);
    return true;
  }

  MainWindow& window_;
  Random random_;
  std::vector<std::string> files_;
  QTimer answerer_;
};

TEST(Monkey, TheWindowSurvivesRandomInputAndClosingInMidJob) {
  const ScratchFolder folder;
  const std::vector files{folder.write("long.txt", textOf(*randomTrace(1, 60'000, 500))),
                          folder.write("words.txt", "It was the best of days, it was the last.\n"),
                          folder.write("bad.txt", "1 2 99999999999999999999999"),
                          folder.path("absent.txt")};
  const int rounds = std::max(2, qEnvironmentVariableIntValue("CLOCKHAND_MONKEY_ROUNDS"));
  for (int seed = 1; seed <= rounds; ++seed) {
    SCOPED_TRACE(seed);
    MainWindow window;
    present(window);
    Monkey monkey(window, seed, files);
    for (int action = 0; action < 250; ++action) monkey.act();

    window.open({.source = examples().front().source});
    window.document().setPage(WindowPage::step);
    settle(window);
    click(window, "End");
    EXPECT_EQ(textOf(window, "Cache"),
              "frame 1: 4, R 0; frame 2: 1, R 1; frame 3: 2, R 0; hand at frame 3");

    window.open({.source = Source::file(files.front())});
    for (int action = 0; action < seed % 5; ++action) monkey.act();
    window.close();
  }
}

}  // namespace
}  // namespace clockhand::test
