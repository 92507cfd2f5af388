// Left alone, the window does nothing: it gets no layout, paint or timer event.

#include <map>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <QApplication>
#include <QDialog>
#include <QTest>
#include <QTimer>

#include "core/policy/registry.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/playback/playback.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::IsEmpty;
using Counts = std::map<std::string, int>;

class EventCounter : public QObject {
 public:
  EventCounter() { qApp->installEventFilter(this); }

  bool eventFilter(QObject* receiver, QEvent* event) override {
    for (const QEvent::Type type : {QEvent::LayoutRequest, QEvent::UpdateRequest, QEvent::Paint,
                                    QEvent::Resize, QEvent::Timer, QEvent::MetaCall}) {
      if (event->type() != type) continue;
      ++counts[fmt::format("{} {}", receiver->metaObject()->className(), static_cast<int>(type))];
    }
    return false;
  }

  Counts counts;
};

// The events of the first quiet stretch, or of the last one that was tried. A loop of events fills
// every stretch, and so does a timer that repeats within one.
Counts eventsAtRest(int milliseconds, int tries) {
  Counts counts;
  while (tries-- > 0) {
    const EventCounter counter;
    QTest::qWait(milliseconds);
    counts = counter.counts;
    if (counts.empty()) break;
  }
  return counts;
}

class IdleTest : public testing::Test {
 protected:
  void SetUp() override {
    QApplication::setCursorFlashTime(0);  // A text cursor may blink.
    present(window_);
    window_.document().setTrace(traceOf("W1 2 W3 4 1 W2 5 1 2 3 4 5 6 7 8 1"));
    window_.document().setPosition(5);
  }
  void TearDown() override { press(window_, Qt::Key_0, Qt::ControlModifier); }

  static Counts loopingEvents() { return eventsAtRest(2, 200); }
  static Counts timedEvents() { return eventsAtRest(1100, 10); }

  MainWindow window_;
};

TEST_F(IdleTest, EveryPageRestsAtEverySizeAndZoom) {
  const std::vector<std::vector<Pane>> caches{
      {{parsePolicy("clock"), 3}},
      {{parsePolicy("esc"), 10}},
      {{parsePolicy("arc"), 6}, {parsePolicy("lru:ways=2"), 124}}};
  for (int zoom = 0, turn = 0; zoom <= 4; ++zoom) {
    for (const QSize size : {QSize(683, 480), {1000, 640}, {1366, 768}, {1920, 1080}}) {
      window_.resize(size);
      window_.document().setPanes(caches[turn++ % caches.size()]);
      for (const Qt::Key page : {Qt::Key_2, Qt::Key_3, Qt::Key_4, Qt::Key_1}) {
        press(window_, page, Qt::ControlModifier);
        ASSERT_THAT(loopingEvents(), IsEmpty())
            << "page " << page - Qt::Key_0 << ", width " << size.width() << ", zoom " << zoom;
      }
    }
    press(window_, Qt::Key_Equal, Qt::ControlModifier);
  }
}

TEST_F(IdleTest, AFrameTableThatMustShrinkItsTypeRestsAtEveryHeight) {
  window_.document().setPanes({{parsePolicy("clock"), 6}});
  window_.resize(1000, 440);
  settle(window_);
  if (findAll(window_, "Frame table").isEmpty()) press(window_, Qt::Key_T);
  for (int height = 440; height < 720; height += 3) {
    window_.resize(1000, height);
    ASSERT_THAT(loopingEvents(), IsEmpty()) << height;
  }
}

TEST_F(IdleTest, NoTimerRunsOnAnyPageOrWhileMinimised) {
  press(window_, Qt::Key_Right);
  for (const Qt::Key page : {Qt::Key_1, Qt::Key_2, Qt::Key_4, Qt::Key_3}) {
    press(window_, page, Qt::ControlModifier);
    EXPECT_THAT(timedEvents(), IsEmpty()) << page - Qt::Key_0;
  }
  chooseTab(window_, "Disk views", "Results");
  EXPECT_THAT(timedEvents(), IsEmpty());
  press(window_, Qt::Key_1, Qt::ControlModifier);
  window_.showMinimized();
  EXPECT_THAT(timedEvents(), IsEmpty());
  window_.showNormal();
}

TEST_F(IdleTest, EveryDialogRests) {
  type(find(window_, "References"), "1 2 3");
  const std::vector<QStringList> dialogs{{"File", "Generate"},       {"File", "Import options"},
                                         {"Edit", "Starting table"}, {"Help", "Manual"},
                                         {"Help", "Keyboard"},       {"File", "Export"}};
  press(window_, Qt::Key_2, Qt::ControlModifier);
  for (const QStringList& path : dialogs) {
    SCOPED_TRACE(path.back().toStdString());
    bool seen = false;
    QTimer look;  // A modal dialog holds up the click.
    look.callOnTimeout([&] {
      for (QDialog* dialog : window_.findChildren<QDialog*>()) {
        if (!dialog->isVisible()) continue;
        look.stop();
        EXPECT_THAT(timedEvents(), IsEmpty());
        dialog->resize(dialog->minimumSizeHint());
        EXPECT_THAT(loopingEvents(), IsEmpty());
        dialog->close();
        seen = true;
        return;
      }
    });
    look.start(10);
    chooseFromMenuBar(window_, path);
    waitFor([&] { return seen; });
    makeActive(window_);
  }
}

}  // namespace
}  // namespace clockhand::test
