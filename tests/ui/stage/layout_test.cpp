#include "ui/stage/layout.h"

#include <gtest/gtest.h>

#include <QApplication>

#include "core/policy/registry.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"
#include "ui/stage/staging.h"

namespace clockhand::test {
namespace {

void expectReadable(const Layout& layout, const Marks& marks, const QSizeF& size) {
  ASSERT_NE(layout.fit, Layout::Fit::cramped);
  for (const Layout::Cell& cell : layout.cells) {
    ASSERT_TRUE(QRectF({}, size).contains(cell.rect));
    ASSERT_FALSE(cell.rect.intersects(layout.incoming) || cell.rect.intersects(layout.outgoing) ||
                 cell.rect.intersects(layout.status));
    for (const Layout::Cell& other : layout.cells) {
      ASSERT_TRUE(cell.rect == other.rect || !cell.rect.intersects(other.rect));
    }
  }
  for (const PageId page : {marks.victim, marks.hit, marks.loaded}) {
    ASSERT_TRUE(page == noPage || layout.find(page)) << "The action is out of view";
  }
}

// The sizes are those of the stage with one, two and four panes in a window of 1366×768.
TEST(StageLayout, NothingOverlapsAndTheActionIsInView) {
  for (const PolicyInfo* policy : allPolicies()) {
    for (const std::uint32_t frames : {1, 3, 10, 123, 2048}) {
      const TracePtr trace = randomTrace(4, frames * 8 + 20, frames * 4 + 4);
      const TimelinePtr timeline = timelineOf(trace, policy->name, frames);
      Playhead playhead(timeline);
      for (Position index = trace->length() - 6; index < trace->length(); ++index) {
        const auto story = std::make_shared<Story>(timeline, playhead, index);
        for (const QSizeF size : {QSizeF(960, 290), QSizeF(470, 260), QSizeF(232, 225)}) {
          for (int beat = 0; beat <= story->length(); ++beat) {
            const Staging staging(story, beat, size, QApplication::font());
            ASSERT_NO_FATAL_FAILURE(expectReadable(staging.layout(), staging.shot().marks, size))
                << policy->name << ", " << frames << " frames, step " << index << ", beat " << beat
                << ", width " << size.width();
          }
        }
      }
    }
  }
}

}  // namespace
}  // namespace clockhand::test
