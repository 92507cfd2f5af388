// The installed interface, through the shared library.

#include <clockhand/core.h>
#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand::v1 {
namespace {

using testing::Contains;
using testing::ElementsAre;

TEST(Library, ReadsAFileWithOrWithoutOptions) {
  const test::ScratchFolder folder;
  const std::string path = folder.write("t.txt", "100 300 120\n");
  EXPECT_EQ(Trace::fromFile(path).length(), 3U);
  EXPECT_EQ(Trace::fromFile(path).run("lru", 2).hits, 0U);
  EXPECT_EQ(Trace::readFile(path, {.pageSize = "256"}).run("lru", 2).hits, 1U);
}

TEST(Library, StartsFromATable) {
  const Trace trace = Trace::fromText("9").withStart("page,loaded,used\n1,10,40\n2,20,30\n");
  EXPECT_EQ(Stepper(trace, "fifo", 2).next()->evicted, "1");
  EXPECT_EQ(Stepper(trace, "lru", 2).next()->evicted, "2");
}

TEST(Library, TellsOfACacheThatShrinks) {
  EXPECT_THAT(policyNames(), Contains("pff"));
  const Trace trace = Trace::fromText("1 2 3 3 3 3 4");
  EXPECT_DOUBLE_EQ(trace.meanResident("pff", noFrameLimit), (1 + 2 + 3 * 4 + 2) / 7.0);
  Stepper made(trace, "pff", noFrameLimit);
  made.seek(6);
  Stepper stepper(trace, "lru", 1);
  stepper = Stepper(std::move(made));
  stepper.next();
  EXPECT_THAT(stepper.evictedAll(), ElementsAre("1", "2"));
}

}  // namespace
}  // namespace clockhand::v1
