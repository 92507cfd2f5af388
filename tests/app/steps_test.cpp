#include <gmock/gmock.h>

#include "tests/app/commands.h"

namespace clockhand {
namespace {

using test::Commands;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST_F(Commands, StepsAsJsonHasNullForWhatDoesNotApply) {
  const std::string json =
      shell("clockhand steps --refs 'W7 sync' -p clock -n 2 --format json").out;
  EXPECT_THAT(json,
              HasSubstr(R"({"step": 1, "op": "write", "page": "7", "hit": false, )"
                        R"("evicted": null, "frames": ["7", null], "hand": 2, )"
                        R"("ref_bits": [1, 0], "dirty_bits": [1, 0], "events": [{"kind": "miss")"));
  EXPECT_THAT(json, HasSubstr(R"({"step": 2, "op": "sync", "page": null, "hit": null, )"));
  EXPECT_THAT(json, HasSubstr(R"({"kind": "write_back", "frame": 1, "page": "7"})"));
  EXPECT_THAT(shell("clockhand steps --refs 7 -p clock -n 0 --format json").out,
              HasSubstr(R"("frames": [], "hand": null, "ref_bits": [])"));
}

TEST_F(Commands, StepsShowsARangeAndExplainsIt) {
  const std::string steps = "clockhand steps --refs '1 3 2 4 3 2 1' -p clock -n 3 --from 4 --to 5 ";
  EXPECT_EQ(shell(steps + "--format csv").out,
            "step,op,page,hit,evicted,write_backs,hand,frame_1,frame_2,frame_3,ref_bit_1,ref_bit_2,"
            "ref_bit_3\n4,read,4,0,1,0,2,4,3,2,1,0,0\n5,read,3,1,,0,2,4,3,2,1,1,0\n");
  EXPECT_THAT(shell(steps + "--explain").out,
              AllOf(HasSubstr("\n4. Page 4 is not in the cache"), HasSubstr("\n5. Page 3 is in"),
                    HasSubstr("In these steps: 1 hit, 1 miss;"), Not(HasSubstr("\n6. "))));
}

TEST_F(Commands, StepsComparesSeveralPolicies) {
  const std::string steps = "clockhand steps --refs '1 1' -p fifo,clock -n 1 ";
  EXPECT_EQ(shell(steps + "--format csv").out,
            "policy,step,op,page,hit,evicted,write_backs,hand,frame_1,ref_bit_1\n"
            "fifo,1,read,1,0,,0,,1,\nfifo,2,read,1,1,,0,,1,\n"
            "clock,1,read,1,0,,0,1,1,1\nclock,2,read,1,1,,0,1,1,1\n");
  EXPECT_THAT(shell(steps + "--format json").out,
              AllOf(StartsWith("{\n  \"tables\": [\n    {\n      \"policy\": \"fifo\""),
                    HasSubstr("\"policy\": \"clock\"")));
  EXPECT_THAT(
      shell(steps).out,
      AllOf(StartsWith("FIFO and Clock, 1 frame\n"), HasSubstr("\nClock   Page"),
            HasSubstr("\nFIFO: 1 hit, 1 miss;"), HasSubstr("\nClock: The arrow is the hand.")));
}

TEST_F(Commands, StepsTellsTheLevelsApart) {
  const std::string steps = "clockhand steps --refs '1 2 1 1' -p two-level-mru -n 2 --from 2 ";
  EXPECT_EQ(shell(steps + "--format csv | cut -d, -f9").out, "hit_level\n\n2\n1\n");
  EXPECT_THAT(shell(steps + "--explain").out,
              HasSubstr("3. Page 1 is not in level 1. Page 1 is in level 2: a level-2 hit."));
}

TEST_F(Commands, PeopleCanCountFramesFromZeroButProgramsKeepCountingFromOne) {
  const std::string steps =
      "clockhand steps --preload '1 2' --refs 3 -p clock:hand=0 -n 2 --first-frame 0 ";
  EXPECT_THAT(
      shell(steps + "--explain").out,
      AllOf(StartsWith("Clock, hand at 0"), HasSubstr("\nFrame 0 "), HasSubstr("frames 0 and 1")));
  EXPECT_THAT(shell(steps + "--format json").out,
              AllOf(HasSubstr("\"clock:hand=1\""), HasSubstr("\"hand\": 2")));
}

}  // namespace
}  // namespace clockhand
