#include "core/trace/trace.h"

#include <gmock/gmock.h>

#include "tests/support/traces.h"

namespace clockhand {
namespace {

using test::traceOf;
using testing::ElementsAre;

TEST(Trace, SyncAndFlushAreStepsButNotReferences) {
  const TracePtr trace = traceOf("W7 a sync 7 flush");
  EXPECT_EQ(trace->length(), 5);
  EXPECT_EQ(trace->referenceCount(), 3);
  EXPECT_EQ(trace->writeCount(), 1);
  EXPECT_EQ(trace->pageCount(), 2);
}

TEST(Trace, NextUsesStopAtAFlush) {
  const TracePtr trace = traceOf("1 2 sync 1 flush 2 2");
  const auto next = trace->nextUses();
  EXPECT_THAT(std::vector(next.begin(), next.end()),
              ElementsAre(3, never, never, never, never, 6, never));
}

TEST(Trace, PreloadedPagesAreMatchedByNameAndNumberedFirst) {
  const TracePtr trace = withPreload(traceOf("5 W6 7 sync"), traceOf("7 W9"));
  EXPECT_EQ(test::textOf(*trace), "5 W6 7 sync");
  EXPECT_EQ(trace->pageCount(), 4);
  EXPECT_EQ(trace->names().find("0x7"), 0);
  EXPECT_EQ(trace->names().find("5"), 2);
  EXPECT_EQ(trace->preload().back(), Reference(Op::write, 1));
}

}  // namespace
}  // namespace clockhand
