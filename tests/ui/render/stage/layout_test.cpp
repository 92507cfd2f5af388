#include "ui/render/stage/layout.h"

#include <bit>

#include <gmock/gmock.h>

#include <QApplication>

#include "core/policy/registry.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"
#include "ui/render/stage/stage_drawing.h"
#include "ui/render/stage/transition.h"

namespace clockhand::test {
namespace {

// The one overlap that is meant: an entry covers its own empty place, in a frame or a list.
bool standsOn(const Layout::Cell& entry, const Layout::Cell& place) {
  return entry.page != noPage && place.page == noPage && entry.rect == place.rect &&
         entry.list == place.list && (entry.slot == place.slot || place.slot == noSlot);
}

void expectReadable(const Layout& layout, const Marks& marks, const QSizeF& size) {
  ASSERT_NE(layout.fit, Layout::Fit::cramped);
  for (const Layout::Cell& cell : layout.cells) {
    ASSERT_TRUE(QRectF({}, size).contains(cell.rect));
    ASSERT_FALSE(cell.rect.intersects(layout.incoming) || cell.rect.intersects(layout.outgoing) ||
                 cell.rect.intersects(layout.status));
    for (const Layout::Cell& other : layout.cells) {
      ASSERT_TRUE(&cell == &other || !cell.rect.intersects(other.rect) || standsOn(cell, other) ||
                  standsOn(other, cell));
    }
  }
  // Where a hit has a victim, the action has moved on to that.
  const PageId hit = marks.victim() == noPage ? marks.hit : noPage;
  for (const PageId page : {marks.victim(), hit, marks.loaded}) {
    ASSERT_TRUE(page == noPage || layout.find(page)) << "The action is out of view";
  }
}

// The sizes are those of the stage with one, two and four panes in a window of 1366×768.
void expectLastStepsReadable(const std::string& policy, std::uint32_t frames, Position steps) {
  const std::uint32_t size = frames == unlimitedFrames ? 10 : frames;
  const TracePtr trace = randomTrace(4, size * 8 + 20, size * 4 + 4);
  const TimelinePtr timeline = timelineOf(trace, policy, frames);
  Playhead playhead(timeline);
  for (Position index = trace->length() - steps; index < trace->length(); ++index) {
    const auto animation = std::make_shared<StepAnimation>(timeline, playhead, index);
    for (const QSizeF stage : {QSizeF(960, 290), QSizeF(470, 260), QSizeF(232, 225)}) {
      for (int substep = 0; substep <= animation->length(); ++substep) {
        const Transition transition(animation, substep, stage, QApplication::font());
        ASSERT_NO_FATAL_FAILURE(
            expectReadable(transition.layout(), transition.snapshot().marks, stage))
            << policy << ", " << frames << " frames, step " << index << ", substep " << substep
            << ", width " << stage.width();
      }
    }
  }
}

TEST(StageLayout, AVictimGoesOutBesideTheListThatItLeaves) {
  for (const auto& [policy, list] :
       {std::pair("two-level-mru", 1), {"second-chance", 1}, {"arc", 0}}) {
    const TimelinePtr timeline = timelineOf(traceOf("1 2 3 4 5"), policy, 4);
    Playhead playhead(timeline);
    const auto animation = std::make_shared<StepAnimation>(timeline, playhead, 4);
    const Layout layout =
        Transition(animation, animation->length(), {960, 290}, QApplication::font()).layout();
    EXPECT_NEAR(layout.outgoing.center().y(), layout.trays.at(list).rect.center().y(), 1) << policy;
    EXPECT_FALSE(layout.outgoing.intersects(layout.disk));
  }
}

TEST(StageLayout, ALevelNumbersItsOwnPlacesAndNotTheFrames) {
  const TimelinePtr timeline = timelineOf(traceOf("1 2 3 4 5"), "two-level-mru", 4);
  Playhead playhead(timeline);
  const auto animation = std::make_shared<StepAnimation>(timeline, playhead, 4);
  const std::string svg =
      pictureBytes(stageDrawing({animation}, animation->length(), {}), PictureFormat::svg, {});
  EXPECT_THAT(svg, testing::HasSubstr(">place 4<"));
  EXPECT_THAT(svg, testing::HasSubstr(">left level 2<"));
  EXPECT_THAT(svg, testing::Not(testing::HasSubstr(">frame ")));
}

TEST(StageLayout, NothingOverlapsAndTheActionIsInView) {
  for (const PolicyInfo* policy : allPolicies()) {
    const std::string name(policy->name);
    for (const std::uint32_t frames : {1, 3, 10, 123, 2048})
      expectLastStepsReadable(name, name == "plru" ? std::bit_floor(frames) : frames, 6);
    if (policy->variableSize) expectLastStepsReadable(name, unlimitedFrames, 20);
  }
}

TEST(StageLayout, TheSameHoldsInSets) {
  for (const PolicyInfo* policy : allPolicies()) {
    if (policy->variableSize) continue;
    for (const auto& [ways, frames] : {std::pair(1, 16), {2, 8}, {3, 123}, {32, 64}}) {
      if (policy->name == "plru" && ways == 3) continue;
      expectLastStepsReadable(std::string(policy->name) + ":ways=" + std::to_string(ways), frames,
                              3);
    }
  }
}

Transition lastSubstepOf(const char* references, const char* policy, std::uint32_t frames) {
  const TimelinePtr timeline = timelineOf(traceOf(references), policy, frames);
  Playhead playhead(timeline);
  const auto animation =
      std::make_shared<StepAnimation>(timeline, playhead, timeline->length() - 1);
  return {animation, animation->length(), QSizeF(960, 290), QApplication::font()};
}

TEST(StageLayout, APageStandsInTheRowOfItsSet) {
  const Transition shown = lastSubstepOf("4 29", "lru:ways=2", 8);
  EXPECT_EQ(shown.snapshot().marks.setChoice, "29 mod 4 = 1");
  ASSERT_EQ(shown.layout().sets.size(), 4);
  EXPECT_TRUE(shown.layout().sets[0].rect.contains(shown.layout().find(0)->rect));
  EXPECT_TRUE(shown.layout().sets[1].rect.contains(shown.layout().find(1)->rect));
}

TEST(StageLayout, TheTrayOfAWorkingSetFollowsItsSize) {
  const auto widthAfter = [](const char* references) {
    return lastSubstepOf(references, "ws", unlimitedFrames).layout().trays.front().rect.width();
  };
  EXPECT_LT(widthAfter("1 2 3 4 4 4"), 0.6 * widthAfter("1 2 3 4"));
}

TEST(StageMarks, ALevel2HitIsAMissInLevel1) {
  const Marks second = lastSubstepOf("1 2 1", "two-level-mru", 2).snapshot().marks;
  EXPECT_TRUE(second.hitsALevel);
  EXPECT_EQ(second.levelsMissed, 1);
  EXPECT_EQ(lastSubstepOf("1 1", "two-level-mru", 2).snapshot().marks.levelsMissed, 0);
  EXPECT_EQ(lastSubstepOf("1 2", "two-level-mru", 2).snapshot().marks.levelsMissed, 2);
}

}  // namespace
}  // namespace clockhand::test
