// `check` for a teacher: many folders, a file of flags, and the forms in which sizes are given.

#include <filesystem>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::Finished;
using testing::AllOf;
using testing::HasSubstr;
using testing::MatchesRegex;
using testing::Not;

class CheckAClass : public testing::Test {
 protected:
  Finished run(std::string_view script) const {
    return test::runShell(fmt::format("cd {}; {}", test::shellQuoted(folder_.path()), script));
  }
  // Its script gets the frames, the file and the policy.
  void submit(const std::string& name, std::string_view script) const {
    std::filesystem::create_directory(folder_.path(name));
    if (!script.empty()) folder_.write(name + "/sim.sh", script);
  }

  test::ScratchFolder folder_;
};

constexpr std::string_view right = "student_sim file $1 $2 $3";
constexpr std::string_view cacheFlags =
    "--each '{op:L/S/M} {address},4' --input-file trace.txt --block-size 16 --max-references 3000 "
    "--max-frames 16 --read-hits 'load hits' --read-misses 'load misses' --write-hits 'store hits' "
    "--write-misses 'store misses' --write-backs 'dirty evictions' --memory-writes 'memory writes'";

TEST_F(CheckAClass, GivesARowForEachFolderAndPolicyWhateverOneOfThemDoes) {
  submit("a", right);
  submit("b", "student_sim file $1 $2 fifo");
  submit("c", "sleep 60");
  submit("d", "");
  submit("=e", right);
  const Finished done =
      run("clockhand check -p fifo,lru --misses 'page faults' --max-references 500 --timeout 0.7 "
          "-n 2..4 --in a b c --in d --in gone --in =e --format csv -- sh sim.sh {frames} {file} "
          "{policy}");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out, testing::StrEq("folder,policy,verdict,inputs,right,slip\n"
                                       "a,fifo,passed,30,30,\n"
                                       "a,lru,passed,30,30,\n"
                                       "b,fifo,passed,30,30,\n"
                                       "b,lru,failed,30,11,Not refreshed on a hit\n"
                                       "c,fifo,failed,30,0,\nc,lru,failed,30,0,\n"
                                       "d,fifo,not-run,0,0,\nd,lru,not-run,0,0,\n"
                                       "gone,fifo,not-run,0,0,\ngone,lru,not-run,0,0,\n"
                                       "'=e,fifo,passed,30,30,\n'=e,lru,passed,30,30,\n"));
  EXPECT_THAT(done.err, AllOf(HasSubstr("d: Cannot run 'sim.sh'"), HasSubstr("the folder 'gone'")));
}

TEST_F(CheckAClass, SavesTheTableWhereTheCommandWasGivenAndPrintsTheReports) {
  submit("a", "echo Page faults 1; echo Page faults 2");
  const Finished done =
      run("clockhand check -p lru --misses 'page faults' -n 3 --in a -o marks.json -- sh sim.sh "
          "{file}");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.out, HasSubstr("== a ==\nLRU: no verdict"));
  EXPECT_THAT(folder_.read("marks.json"), HasSubstr(R"("verdict": "incomplete")"));
}

TEST_F(CheckAClass, ASeedChangesTheInputsAndATraceJoinsThem) {
  folder_.write("own.txt", "900 901 900 902 903 901\n");
  const auto inputsWith = [&](std::string_view flags) {
    return run(fmt::format(
                   "rm -f seen; clockhand check -q -p lru --misses 'page faults' -n 2,3 "
                   "--max-references 99 --input '{{frames}}: {{refs: }}' {} -- sh -c 'cat >>seen' "
                   ">/dev/null; cat seen",
                   flags))
        .out;
  };
  const std::string usual = inputsWith("");
  EXPECT_EQ(inputsWith("--seed 0"), usual);
  EXPECT_NE(inputsWith("--seed 7"), usual);
  EXPECT_EQ(inputsWith("--seed 7"), inputsWith("--seed 7"));
  EXPECT_THAT(usual, Not(HasSubstr("900")));
  EXPECT_THAT(inputsWith("--trace own.txt"),
              HasSubstr("2: 900 901 900 902 903 901\n3: 900 901 900 902 903 901\n"));
  folder_.write("names.txt", "A B A\n");
  EXPECT_THAT(run("clockhand check --trace names.txt -- true").err,
              HasSubstr("its page 'A' is no number"));
}

TEST_F(CheckAClass, TakesTheFlagsOfSeveralPoliciesFromAFileAsWindowsSavesIt) {
  folder_.write("own.txt", "9 8 9 7 6 8\n");
  folder_.write(
      "lab.toml",
      "\xef\xbb\xbf# Lab 3\r\nfaults = \"page faults\"  # the label\r\nmax_references = 200\r\n"
      "frames = 3,4\r\ntrace = own.txt\r\narguments = [\"{frames}\", \"{file}\", \"{policy}\"]\r\n"
      "[FIFO]\r\n[second]\r\npolicy = \"clock\"\r\n");
  submit("a", right);
  const std::string check = "cd a && clockhand check --config ../lab.toml ";
  Finished done = run(check + "-- sh sim.sh");
  EXPECT_THAT(done.out, MatchesRegex("FIFO: passed.*\nClock: passed.*\n2 of 2 policies passed.\n"))
      << done.err;
  EXPECT_THAT(run(check + "-p second -- sh sim.sh").out,
              MatchesRegex("Clock: passed [0-9]+ inputs\n"));
  EXPECT_THAT(run(check + "-p second --misses hits -- sh sim.sh").out, HasSubstr("FAILED"));
  EXPECT_THAT(run(check + "-p lru -- sh sim.sh").err,
              HasSubstr("no section [lru]. It has fifo and second."));
}

TEST_F(CheckAClass, NamesWhatIsWrongInAFileOfFlags) {
  for (const auto& [text, message] :
       {std::pair("mises = x\n", "Did you mean '--misses'?"),
        {"misses = page faults\n", "Put quotes round"},
        {"output = notes.txt\n", "'output' is no flag"},
        {"[lur]\nmisses = x\n", "lab.toml, [lur]: "},
        {"arguments = '{file} {frames}'\n", "each argument by itself"},
        {"# nothing\n", "It holds no flag."}}) {
    folder_.write("lab.toml", text);
    const Finished done = run("clockhand check --config lab.toml -- true");
    EXPECT_NE(done.status, 0);
    EXPECT_THAT(done.err, HasSubstr(message));
  }
}

TEST_F(CheckAClass, HoldsAProcessorsCacheToEachWriteRuleAndKeepsItsOwnInputFile) {
  folder_.write("trace.txt", "my own trace");
  const Finished done = run(fmt::format(
      "clockhand check {} -p lru:ways=1,lru:ways=2:write=through,lru:ways=4:allocate=no,"
      "lru:write=through:allocate=no -- student_cache {{sets:log2}} {{ways}} {{page-size:log2}} "
      "{{policy:back/through/back/through}} {{policy:allocate/allocate/no/no}}",
      cacheFlags));
  EXPECT_THAT(done.out, HasSubstr("4 of 4 policies passed.")) << done.err;
  EXPECT_EQ(folder_.read("trace.txt"), "my own trace");
  EXPECT_EQ(run("ls").out, "trace.txt\n");

  const Finished wrong = run(fmt::format(
      "clockhand check {} -p lru:ways=2 -- student_cache {{sets:log2}} 2 4 back no", cacheFlags));
  EXPECT_THAT(wrong.out, HasSubstr("check with -p lru:ways=2:allocate=no"));
}

TEST_F(CheckAClass, GivesAnInputFileBackEvenIfItIsKilled) {
  folder_.write("in.txt", "mine");
  run("clockhand check -p lru -n 3 --misses x --input-file in.txt -- sh -c 'touch up; sleep 60' & "
      "until [ -e up ]; do sleep 0.02; done; kill -9 $!; "
      "for i in $(seq 250); do [ -e in.txt.set-aside ] && sleep 0.02; done");
  EXPECT_EQ(folder_.read("in.txt"), "mine");
}

TEST_F(CheckAClass, TestsOnlySizesThatItsPlaceholdersCanTell) {
  const Finished done =
      run("clockhand check -p lru:ways=2 --misses x --block-size 256 --max-references 999 -- "
          "sh -c 'echo {kb} {bytes} {bytes:log2} {sets} {ways} {frames} >>seen' {file} >/dev/null; "
          "sort "
          "-un seen");
  EXPECT_EQ(done.out,
            "1 1024 10 2 2 4\n2 2048 11 4 2 8\n4 4096 12 8 2 16\n8 8192 13 16 2 32\n16 16384 14 32 "
            "2 64\n32 32768 15 64 2 128\n64 65536 16 128 2 256\n");
  EXPECT_THAT(run("clockhand check -p lru --misses x -n 3 -- echo {frames:log2}").err,
              HasSubstr("needs a power of two"));
  EXPECT_THAT(run("clockhand check -p lru:ways=2 --misses x -- echo {ways}").err,
              HasSubstr("never told the number of frames"));
}

}  // namespace
}  // namespace clockhand
