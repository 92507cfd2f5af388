// Pages × policies × sizes × zoom: what a student needs stays in view, by geometry.

#include <set>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QAbstractScrollArea>
#include <QComboBox>
#include <QScrollBar>
#include <QTableView>
#include <QTest>

#include "core/policy/registry.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/narration_list.h"
#include "ui/playback/playback.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper.h"
#include "ui/render/stage/layout.h"
#include "ui/widgets/policy_button.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

struct Room {
  QSize size;
  int zoomSteps;  // Four lead to 200 %.
};

std::ostream& operator<<(std::ostream& out, const Room& room) {
  return out << room.size.width() << "x" << room.size.height();
}

class FitTest : public testing::TestWithParam<Room> {
 protected:
  void SetUp() override {
    present(window_);
    window_.document().setTrace(traceOf("W1 2 W3 4 1 W2 5 1 2 3 4 5 6 7 8 1"));
    window_.resize(GetParam().size);
    for (int step = 0; step < GetParam().zoomSteps; ++step)
      press(window_, Qt::Key_Equal, Qt::ControlModifier);
  }
  void TearDown() override { press(window_, Qt::Key_0, Qt::ControlModifier); }

  void show(const std::vector<Pane>& panes, Qt::Key page) {
    window_.document().setPanes(panes, "test");
    press(window_, page, Qt::ControlModifier);
    if (page != Qt::Key_2) press(window_, Qt::Key_End);
    settle(window_);
  }

  static bool isWhole(const QWidget& widget) {
    return widget.visibleRegion().boundingRect().size() == widget.size();
  }

  void expectControlsWhole() {
    EXPECT_EQ(window_.size(), GetParam().size);
    for (const QWidget* widget : window_.findChildren<QWidget*>()) {
      if (!widget->isVisible() || widget->window() != &window_) continue;
      SCOPED_TRACE(widget->accessibleName().toStdString());
      if (const auto* area = qobject_cast<const QAbstractScrollArea*>(widget)) {
        EXPECT_EQ(area->horizontalScrollBar()->maximum(), 0) << widget->metaObject()->className();
      }
      if (const auto* policy = qobject_cast<const PolicyButton*>(widget)) {
        EXPECT_GE(policy->height(), policy->heightForWidth(policy->width()));
      } else if (qobject_cast<const QAbstractButton*>(widget)) {
        EXPECT_GE(widget->width(), widget->minimumSizeHint().width());
      }
    }
  }

  void expectStepInView(bool narrated) {
    EXPECT_TRUE(isWhole(find(window_, "Play")));
    for (const QWidget* stage : findAll(window_, "Cache")) {
      EXPECT_TRUE(isWhole(*stage));
      EXPECT_GE(stage->height(), 130);
    }
    if (!narrated) {
      EXPECT_FALSE(find(window_, "Question").visibleRegion().isEmpty());
    } else if (findAll(window_, "Present sentence").isEmpty()) {
      const auto& list = find<NarrationList>(window_, "Narration");
      EXPECT_TRUE(isWhole(find(window_, "Outcome")));
      waitFor([&] {
        return list.visibleRegion().contains(
            list.lineBoxes(list.width())[list.lineOf(window_.playback().stepper().leadingSubstep())]
                .center());
      });
    } else {
      const QWidget& sentence = find(window_, "Present sentence");
      EXPECT_TRUE(isWhole(sentence));
      EXPECT_GE(sentence.height(), sentence.heightForWidth(sentence.width()));
    }
  }

  MainWindow window_;
};

TEST_P(FitTest, EveryPolicyFitsOnEveryPage) {
  for (const Qt::Key page : {Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_4}) {
    for (const PolicyInfo* info : allPolicies()) {
      SCOPED_TRACE(fmt::format("{} on page {}", info->name, page - Qt::Key_0));
      if (page == Qt::Key_2 && info != allPolicies().front()) continue;
      show({{PolicySpec(*info), 4}}, page);
      expectControlsWhole();
      // The disk and Practice decline some policies.
      const bool declined = findAll(window_, "Play").isEmpty() || !info->predictable;
      if (page == Qt::Key_1 || !declined) expectStepInView(page != Qt::Key_4);
    }
  }
}

TEST_P(FitTest, FourCachesFit) {
  std::vector<Pane> panes;
  for (const PolicySpec& spec : parsePolicies("esc,second-chance-queue,arc,clock"))
    panes.push_back({spec, 6});
  show(panes, Qt::Key_1);
  expectControlsWhole();
  expectStepInView(true);
  if (GetParam().zoomSteps > 0) press(window_, Qt::Key_T);
  EXPECT_TRUE(isWhole(find(window_, "Copy")));
  EXPECT_TRUE(isWhole(find(window_, "Export")));
}

TEST_P(FitTest, TheDiskResultsFit) {
  show({{parsePolicy("esc"), 10}}, Qt::Key_3);
  chooseTab(window_, "Disk views", "Results");
  expectControlsWhole();
  choose(find(window_, "Table"), "The three victim searches");
  expectControlsWhole();
}

TEST_P(FitTest, ButtonsLeadThroughAFrameTableThatIsTooLong) {
  std::string steps;
  for (int page = 1; page <= 99; ++page) steps += std::to_string(page) + " ";
  window_.document().setTrace(traceOf(steps));
  show({{parsePolicy("fifo"), 3}}, Qt::Key_1);
  if (findAll(window_, "Frame table").isEmpty()) press(window_, Qt::Key_T);
  expectControlsWhole();
  const auto& table = find<FrameTableView>(window_, "Frame table");
  const auto isOnShow = [&](Position index) {
    return QRectF(table.viewport()->rect()).contains(table.columnRect(index).center());
  };
  EXPECT_TRUE(isOnShow(98));
  EXPECT_FALSE(isOnShow(0));
  EXPECT_FALSE(find(window_, "Show later columns").isEnabled());
  while (find(window_, "Show earlier columns").isEnabled()) click(window_, "Show earlier columns");
  EXPECT_TRUE(isOnShow(0));
  EXPECT_EQ(window_.document().position(), 99U);
}

TEST_P(FitTest, ButtonsLeadToTheNumbersOfEveryPolicy) {
  window_.document().edit("test", [](Scenario& scenario) {
    scenario.chart.policies[PolicyRole::compared] =
        "fifo,lru,min,clock,esc,esc:search=cleaning,lfu,mfu,lifo,nru,aging,arc,sieve,s3-fifo,"
        "gclock";
  });
  press(window_, Qt::Key_2, Qt::ControlModifier);
  if (findAll(window_, "Numbers").isEmpty()) click(window_, "Policies and numbers");
  const auto& table = find<QTableView>(window_, "Numbers");
  std::set<int> seen;
  for (bool more = true; more; click(window_, "Show later columns")) {
    expectControlsWhole();
    EXPECT_FALSE(table.isColumnHidden(0));
    for (int column = 0; column < table.model()->columnCount(); ++column) {
      if (!table.isColumnHidden(column)) seen.insert(column);
    }
    more = find(window_, "Show later columns").isEnabled();
  }
  EXPECT_EQ(seen.size(), 16U);
}

TEST_P(FitTest, ATableOfSixFramesShowsThemAll) {
  show({{parsePolicy("clock"), 6}}, Qt::Key_1);
  if (findAll(window_, "Frame table").isEmpty()) press(window_, Qt::Key_T);
  EXPECT_EQ(find<FrameTableView>(window_, "Frame table").verticalScrollBar()->maximum(), 0);
}

TEST_P(FitTest, NoZoomMakesTheCacheSmallerThanItsNormalSize) {
  press(window_, Qt::Key_0, Qt::ControlModifier);
  show({{parsePolicy("clock"), 3}}, Qt::Key_1);
  double normal = 0;
  for (int step = 0; step <= 4; ++step) {
    const double height = find<StageView>(window_, "Cache").places().cells.front().rect.height();
    if (step == 0) normal = height;
    EXPECT_GT(height, normal - 0.5) << step;
    press(window_, Qt::Key_Equal, Qt::ControlModifier);
  }
}

INSTANTIATE_TEST_SUITE_P(Rooms, FitTest,
                         testing::Values(Room{{683, 700}, 0}, Room{{1000, 640}, 0},
                                         Room{{1366, 700}, 0}, Room{{1366, 768}, 4}),
                         [](const testing::TestParamInfo<Room>& room) {
                           return fmt::format("Width{}Zoom{}", room.param.size.width(),
                                              room.param.zoomSteps);
                         });

}  // namespace
}  // namespace clockhand::test
