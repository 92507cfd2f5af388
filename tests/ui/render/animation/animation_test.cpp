#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include <QBuffer>
#include <QImageReader>
#include <QPainter>

#include "core/base/error.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"
#include "ui/render/animation/animation_file.h"
#include "ui/render/animation/slide.h"
#include "ui/render/animation/vector_track.h"
#include "ui/render/drawing.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::vector<TimelinePtr> twoFramesOf(const char* steps, const std::vector<std::string>& policies) {
  const TracePtr trace = test::traceOf(steps);
  std::vector<TimelinePtr> timelines(policies.size());
  std::ranges::transform(policies, timelines.begin(), [&](const std::string& policy) {
    return test::timelineOf(trace, policy, 2);
  });
  return timelines;
}

TEST(Storyboard, ARangeStartsFromTheCacheAsItStoodAndAFinishedPaneWaits) {
  const Storyboard storyboard(twoFramesOf("1 2 1 3 1 2", {"fifo", "lru"}), {.begin = 4, .end = 5},
                              100, Progress());
  const std::vector<Keyframe>& keyframes = storyboard.keyframes();
  EXPECT_EQ(keyframes.front().label, "Before reference 5 of 6");
  EXPECT_THAT(keyframes.front().counts, ElementsAre("1 hit, 3 misses", "1 hit, 3 misses"));
  EXPECT_THAT(keyframes.back().counts, ElementsAre("1 hit, 4 misses", "2 hits, 3 misses"));
  ASSERT_EQ(keyframes.size(), 5U);
  EXPECT_EQ(keyframes[4].label, "Reference 5 of 6, action 4 of 4");
  EXPECT_THAT(keyframes[2].sentences[0].toStdString(), HasSubstr("victim"));
  EXPECT_EQ(keyframes[4].sentences[1], keyframes[3].sentences[1]);
}

TEST(Storyboard, TooManyActionsAreRefusedWithTheLastStepThatFits) {
  const auto plan = [](Position end, int mostSubsteps) {
    return Storyboard(twoFramesOf("1 2 3", {"fifo"}), {.end = end}, mostSubsteps, Progress())
        .title();
  };
  EXPECT_THAT([&] { plan(3, 4); }, ThrowsMessage<UsageError>(HasSubstr("End at step 2 or")));
  EXPECT_EQ(plan(2, 4), "FIFO, step by step");
  EXPECT_THAT([&] { plan(3, 1); }, ThrowsMessage<UsageError>(HasSubstr("step 1 alone")));
}

TEST(Storyboard, ItReportsProgressAndStopsWhenCancelled) {
  Progress progress;
  const Storyboard storyboard(twoFramesOf("1 2 3", {"fifo"}), {.end = 3}, 100, progress);
  int takes = 0;
  const auto cancelAtTheThird = [&](const SubstepView&) {
    if (++takes == 3) progress.cancel();
  };
  EXPECT_THROW(storyboard.play(progress, cancelAtTheThird), Cancelled);
  EXPECT_EQ(takes, 3);
  EXPECT_DOUBLE_EQ(progress.fraction(), 3.0 / 9);
}

TEST(VectorTrack, ItKeepsWhatStandsAndFollowsWhatMoves) {
  VectorTrack track({100, 100});
  const auto lines = [&](const std::vector<double>& places) {
    track.addClip(true, [&](QPainter& painter, double) {
      for (const double x : places) painter.drawLine(QPointF(x, 0), QPointF(x, 9));
    });
  };
  lines({10, 50});
  lines({10, 52.5});
  lines({55, 900});
  EXPECT_THAT(track.json(), HasSubstr(R"("forms":[{"path":"M0 0L? ?"}])"));
  EXPECT_THAT(track.json(), HasSubstr("[[[0,0,10,0,1,1,0,0,1,0,9],[0,0,50,0,1,1,0,0,1,0,9]]],\n"
                                      "[[1,[-1,52.5]]],\n"
                                      "[[-1,[-1,55],[0,0,900,0,1,1,0,0,1,0,9]]]"));
}

TEST(VectorRecorder, TextKeepsItsWordsPlaceAndOpacity) {
  const std::vector<Primitive> drawn = recordPrimitives({100, 100}, [](QPainter& painter) {
    painter.setFont(printFont(20, true));
    painter.setPen(Qt::red);
    painter.setOpacity(0.5);
    painter.translate(10, 0);
    painter.scale(2, 1);
    painter.drawText(QPointF(5, 30), "a<b");
  });
  ASSERT_EQ(drawn.size(), 1U);
  EXPECT_EQ(drawn[0].form, "a<b");
  EXPECT_EQ(drawn[0].style, "fill:#ff0000ff;font-weight:bold");
  EXPECT_THAT(drawn[0].numbers, ElementsAre(20, 30, 0.5, 2, 0, 0, 1, 20, testing::Gt(30)));
}

TEST(AnimationFile, EveryPolicyMakesAPageWithItsSentences) {
  for (const std::string& policy : test::everyPolicy()) {
    const std::uint32_t frames = policy.ends_with("ways=3") ? 6 : 4;
    const TimelinePtr timeline = test::timelineOf(test::traceOf("1 W2 3 4 5 5"), policy, frames);
    Playhead playhead(timeline);
    Progress progress;
    EXPECT_THAT(
        animationBytes({timeline}, *animationFormatOf("a.html"), {.begin = 5, .end = 6}, progress),
        HasSubstr(StepAnimation(timeline, playhead, 5).substeps().back().sentence))
        << policy;
  }
}

int largestColourDifference(const QImage& one, const QImage& other) {
  int largest = 0;
  for (int y = 0; y < one.height(); ++y) {
    for (int x = 0; x < one.width(); ++x) {
      const QRgb a = one.pixel(x, y);
      const QRgb b = other.pixel(x, y);
      largest = std::max({largest, std::abs(qRed(a) - qRed(b)), std::abs(qGreen(a) - qGreen(b)),
                          std::abs(qBlue(a) - qBlue(b))});
    }
  }
  return largest;
}

// Qt's own decoder reads it.
TEST(AnimationFile, AGifLoopsAtTheWindowsPaceAndRestsOnTheResult) {
  const std::vector<TimelinePtr> timelines = twoFramesOf("1 2 3", {"fifo"});
  const AnimationOptions options{.begin = 2, .end = 3};
  Progress progress;
  QByteArray bytes = QByteArray::fromStdString(
      animationBytes(timelines, *animationFormatOf("a.gif"), options, progress));
  QBuffer buffer(&bytes);
  QImageReader reader(&buffer, "gif");
  EXPECT_EQ(reader.loopCount(), -1);
  std::vector<int> delays;
  QImage shown;
  while (reader.canRead() && reader.read(&shown)) delays.push_back(reader.nextImageDelay());
  ASSERT_GT(delays.size(), 30U);
  // The still, four actions, and the rest.
  EXPECT_EQ(std::reduce(delays.begin(), delays.end()), 2200 + 4 * (520 + 600) + 5000);
  EXPECT_EQ(delays.back(), 5000);

  const Storyboard storyboard(timelines, options, 100, progress);
  const Slide::Plan plan(storyboard);
  QImage last(plan.size, QImage::Format_RGB32);
  QPainter painter(&last);
  Slide::paintResult(painter, plan, storyboard);
  painter.end();
  ASSERT_EQ(shown.size(), last.size());
  EXPECT_LT(largestColourDifference(shown, last), 24);
}

TEST(AnimationFile, TheFrameTableGrowsWithTheStepsAndTheResultComparesTheMisses) {
  const std::vector<TimelinePtr> timelines = twoFramesOf("1 2 1 3 1", {"fifo", "lru"});
  Progress progress;
  const Storyboard storyboard(timelines, {.end = 5}, 100, progress);
  const Slide::Plan plan(storyboard);
  const auto wordsOf = [&](const std::function<void(QPainter&)>& paint) {
    return qs(pictureBytes({plan.size, paint}, PictureFormat::svg));
  };
  storyboard.play(progress, [&](const SubstepView& view) {
    const QString words =
        wordsOf([&](QPainter& painter) { Slide(plan, view).paintStill(painter); });
    const bool stepIsDone = view.substep == substepsOfLongest(view.animations);
    EXPECT_EQ(words.count(">hit<") + words.count(">miss<"),
              2 * (view.keyframe.position - (stepIsDone ? 0 : 1)));
  });
  const QString result =
      wordsOf([&](QPainter& painter) { Slide::paintResult(painter, plan, storyboard); });
  for (const char* words :
       {">4 misses<", ">3 misses<", "LRU with 2 frames has fewer misses: 3 against 4."})
    EXPECT_TRUE(result.contains(words)) << words;
}

}  // namespace
}  // namespace clockhand
