// Every flag that a command's --help lists must work, and must change what the command does.

#include <map>
#include <regex>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/lists.h"
#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::Finished;

constexpr std::string_view files = R"sh(
echo 1 2 3 4 1 2 5 1 2 3 4 5 | tr ' ' '\n' >trace
printf '1 2\n3 2\n1 4\n' >pairs
printf 'page,block\n1,5\n2,5\n3,6\n' >table.csv
printf '0x1000 R\n0x1800 W\n0x3000 R\n' >addresses
printf 'page,loaded,M\n1,1,1\n7,2,0\n8,3,0\n' >start.csv
printf '3 3 7\n1 3 2 4 3 2 1\n' >lab.in
printf '2 0 18\n1 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17\n' >low.in
printf '3 1 2 1' >two.in
printf 'the cat saw\nthe dog\n' >story
printf 'Hits: 1\n' >report
printf 'faults = faults\n' >flags.toml
for name in trace lab.in story; do iconv -t IBM037 $name >$name.ebcdic; done
)sh";

// The command is run with `rest` twice: without the flag, and with the flag and `value`.
struct Case {
  std::string value;
  std::string rest;     // If it is empty, the command's usual arguments.
  std::string refusal;  // Where the command must fail: words that show the effect of the flag.
};
using Cases = std::map<std::string, Case>;

Cases operator+(Cases cases, Cases more) {
  cases.merge(more);
  return cases;
}

// For a command that reads a trace. It needs `needed` too.
Cases traceCases(const std::string& needed) {
  return {{"--policy", {"lifo"}},
          {"--frames", {"2"}},
          {"--refs", {"'1 2 1'", needed + " "}},
          {"--preload", {"'1 2'"}},
          {"--start", {"start.csv"}},
          {"--input-format", {"lab", "two.in " + needed}},
          {"--page-size", {"256", "addresses " + needed}},
          {"--column", {"block", "table.csv " + needed}},
          {"--fields", {"ignore,page", "pairs " + needed}},
          {"--lines", {"2..5"}},
          {"--encoding", {"IBM037", "trace.ebcdic " + needed}},
          {"--max-references", {"5", "", "--max-references"}},
          {"--quiet", {}}};
}

// The same for a command that takes a hierarchy too.
Cases hierarchyCases(const std::string& needed) {
  const std::string addresses = "addresses -p lru -n 2 " + needed;
  return traceCases(needed) +
         Cases{{"--block-size", {"256", addresses}},
               {"--next-level", {"8", addresses}},
               {"--tlb", {"2", addresses}},
               {"--tlb-start", {"start.csv", addresses + " --tlb 4", "but the page table has not"}},
               {"--translate", {"", "addresses -p lru:ways=1 -n 2 " + needed, "main memory"}},
               {"--free-frames", {"5..9", addresses, "make 5 frames"}},
               {"--times", {"level2=1", addresses, "no level 2"}},
               {"--address-bits", {"8", addresses, "does not fit"}}};
}

Cases outputCases(const std::string& trace) {
  return {{"--output", {"out.csv", trace + " "}},
          {"--format", {"json", trace + " "}},
          {"--width", {"9", trace + " -o out.svg"}},
          {"--height", {"12", trace + " -o out.svg"}},
          {"--dpi", {"72", trace + " -o out.png"}},
          {"--caption", {"Mine", trace + " -o out.svg"}},
          {"--no-caption", {"", trace + " -o out.md"}},
          {"--label", {"tab:mine", trace + " -o out.tex"}},
          {"--narrow", {"", trace + " -o out.tex"}}};
}

struct Use {
  std::string usual;
  Cases cases;
};

Use explainUse() {
  Cases figures{{"--first-frame", {"0", "trace -p clock:hand=0 -n 3 --misses 7"}}};
  for (const char* flag :
       {"--misses", "--faults", "--hits", "--hit-ratio", "--reference-count", "--evictions",
        "--l1-hits", "--l2-hits", "--l2-references", "--l1-hit-ratio", "--l2-hit-ratio",
        "--disk-reads", "--disk-writes", "--write-backs", "--memory-writes", "--read-hits",
        "--read-misses", "--write-hits", "--write-misses"}) {
    figures[flag] = {"1", "trace -p two-level-mru -n 4"};
  }
  for (const char* flag :
       {"--tlb-hits", "--tlb-misses", "--tlb-hit-ratio", "--time", "--mean-time"})
    figures[flag] = {"1", "trace -p lru -n 4 --tlb 2 --times hit=1"};
  figures["--tlb"] = {"2", "trace --tlb-hits 1"};
  figures["--next-level"] = {"8", "trace --l2-hits 1"};
  return {"trace --misses 7", figures + hierarchyCases("--misses 7")};
}

Use checkUse() {
  const std::string few = "-p lru --max-references 60 ";
  const std::string sim = "-- student_sim file {frames} {file} ";
  const std::string faults = few + "--faults faults ";
  const std::string hex = "-- student_sim hex {file} {frames} ";
  const std::string reads = few + "--misses reads --each '{address} {op:R/W}' ";
  Cases ofWrites;
  const std::string cache = few + "--each '{op:L/S} {address},4' --page-size 16 -n 2 ";
  const std::string program = "-- student_cache 0 2 4 back allocate";
  for (const auto& [flag, label] : Cases{{"--read-hits", {"'load hits'"}},
                                         {"--read-misses", {"'load misses'"}},
                                         {"--write-hits", {"'store hits'"}},
                                         {"--write-misses", {"'store misses'"}},
                                         {"--disk-writes", {"writes"}},
                                         {"--memory-writes", {"writes"}}})
    ofWrites[flag] = {label.value, fmt::format("{}--input-file trace.txt {}", cache, program)};
  return {"",
          ofWrites +
              Cases{{"--input-file", {"trace.txt", cache + "--read-hits 'load hits' " + program}},
                    {"--block-size", {"1024", reads + hex + "small-pages"}},
                    {"--seed", {"5", faults + "-n 2 --format csv " + sim + "fifo", "failed"}},
                    {"--trace", {"trace", faults + sim}},
                    {"--config", {"flags.toml", few + sim}},
                    {"--in", {".", faults + sim}},
                    {"--format", {"csv", faults + sim}},
                    {"--policy", {"lru", "--max-references 60 --faults faults " + sim}},
                    {"--each", {"'{address} R'", few + "--misses reads " + hex}},
                    {"--input", {"'{frames} {count} {refs}'", faults + "-- student_sim header"}},
                    {"--misses", {"faults", few + sim}},
                    {"--faults", {"faults", few + sim}},
                    {"--hits", {"hits", few + sim}},
                    {"--evictions", {"replacements", few + sim}},
                    {"--write-backs", {"writes", few + "--each '{address} {op:R/W}' " + hex}},
                    {"--page-size", {"1024", reads + hex + "small-pages"}},
                    {"--address-bits", {"32", reads + hex + "32-bits"}},
                    {"--algorithm", {"1", "--max-references 60 -- student_lab"}},
                    {"--frames", {"1", faults + sim + "fifo"}},
                    {"--max-frames", {"1", faults + sim + "fifo"}},
                    {"--max-pages", {"100", faults + sim + "small-table"}},
                    {"--max-references", {"1000", "--algorithm 0 -- student_lab small-array"}},
                    {"--max-memory", {"100M", faults + sim + "greedy", "its 100 MB"}},
                    {"--timeout", {"0.1", faults + "-- sleep 60 {frames}", "after 0.1 s"}},
                    {"--output", {"out.clockhand", faults + sim + "fifo", "Saved the first"}},
                    {"--quiet", {"", faults + "-o out.clockhand " + sim}}}};
}

const std::map<std::string, Use>& uses() {
  const Cases steps{
      {"--from", {"3"}}, {"--to", {"3"}}, {"--title", {"Mine"}}, {"--first-frame", {"0"}}};
  static const std::map<std::string, Use> all{
      {"run",
       {"trace", Cases{{"--pivot", {}},
                       {"--by-level", {}},
                       {"--by-array", {"", "--refs 'int a[2]; a[0] = a[1];'"}},
                       {"--title", {"Mine"}},
                       {"--first-frame", {"0", "trace -p clock:hand=0"}}} +
                     outputCases("trace") + hierarchyCases("")}},
      {"steps",
       {"trace", Cases{{"--explain", {}},
                       {"--lists", {"", "trace -p lru"}},
                       {"--blank", {}},
                       {"--wrap", {"4"}}} +
                     steps + outputCases("trace") + hierarchyCases("")}},
      {"chart",
       {"trace -o out.svg", Cases{{"--kind", {"map"}},
                                  {"--metric", {"miss-ratio"}},
                                  {"--log", {}},
                                  {"--y-axis", {"log"}},
                                  {"--mark", {"2"}},
                                  {"--no-circles", {}},
                                  {"--facts", {}},
                                  {"--report", {"out.zip", "trace"}},
                                  {"--three-cs", {"", "trace --kind causes -o out.csv"}},
                                  {"--window", {"3", "trace --kind time -o out.csv"}},
                                  {"--title", {"Mine"}}} +
                                outputCases("trace") + hierarchyCases("-o out.csv")}},
      {"animate",
       {"trace -o out.html",
        Cases{{"--output", {"out.html", "trace"}}, {"--by", {"reference"}}, {"--speed", {"2"}}} +
            steps + hierarchyCases("-o out.html")}},
      {"lab",
       {"lab.in",
        {{"--algorithm", {"2", "two.in"}},
         {"--size", {"1"}},
         {"--pad", {"", "low.in"}},
         {"--lines", {"3..", "<(cat low.in lab.in)"}},
         {"--encoding", {"IBM037", "lab.in.ebcdic"}},
         {"--max-references", {"5", "", "--max-references"}},
         {"--quiet", {"", "<(echo 3 3 2 1 2 3)"}}}}},
      {"words",
       {"1 3 story",
        {{"--against", {"report"}},
         {"--lines", {"2.."}},
         {"--encoding", {"IBM037", "1 3 story.ebcdic"}},
         {"--max-references", {"2", "", "--max-references"}},
         {"--quiet", {"", "1 3 <(printf 'caf\\xe9 th\\xe9')"}}}}},
      {"disk",
       {"trace", Cases{{"--workload", {"mixed", " "}},
                       {"--count", {"20", " "}},
                       {"--seed", {"7", " "}},
                       {"--searches", {}},
                       {"--cache", {"on"}},
                       {"--chart", {"hits", "trace -o out.svg"}},
                       {"--blocks", {"2000", "--refs 1500"}},
                       {"--block-size", {"64"}},
                       {"--blocks-per-track", {"2"}},
                       {"--access-ms", {"5"}},
                       {"--track-ms", {"5", "--refs 500"}}} +
                     outputCases("trace") + traceCases("")}},
      {"generate",
       {"zipf",
        {{"--count", {"5"}},
         {"--pages", {"5"}},
         {"--writes", {"0.5"}},
         {"--seed", {"7"}},
         {"--skew", {"2"}},
         {"--phases", {"2", "phases"}},
         {"--scatter", {"100000"}},
         {"--output", {"out.txt"}},
         {"--quiet", {"", "loop --skew 2"}}}}},
      {"check", checkUse()},
      {"explain", explainUse()},
      {"worksheet",
       {"-o out.tex",
        {{"--policy", {"lru"}},
         {"--frames", {"2"}},
         {"--length", {"15"}},
         {"--count", {"2"}},
         {"--seed", {"2"}},
         {"--paper", {"letter"}},
         {"--title", {"Mine"}},
         {"--output", {"out.tex", " "}},
         {"--key", {"out.csv"}},
         {"--quiet", {}}}}},
      {"policies", {}},
      {"completion", {"bash"}},
      {"manual", {}}};
  return all;
}

// The first group of each match.
std::vector<std::string> allIn(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), {}};
}

std::vector<std::string> flagsIn(const std::string& help) {
  return allIn(help, R"(\n  (?:-\w, )?(--[-\w]+))");
}

// The window's own tests open it. With no display, it gets as far as to ask for one.
TEST(Flags, TheWindowTakesEachThatItLists) {
  const test::ScratchFolder folder;
  const std::string enter = "cd " + test::shellQuoted(folder.path()) + "\n";
  const Finished bare = test::runShell(enter + std::string(files) + "clockhand");
  const Cases cases =
      hierarchyCases("") + Cases{{"--first-frame", {"0"}}, {"--version", {}}, {"--help", {}}};
  for (const std::string& flag : flagsIn(test::runClockhand({"--help"}).out)) {
    ASSERT_TRUE(cases.contains(flag)) << "Add a case for " << flag;
    const Case& each = cases.at(flag);
    const Finished done =
        test::runShell(fmt::format("{}clockhand {} {} {}", enter, flag, each.value, each.rest));
    EXPECT_EQ(done.err, flag == "--version" || flag == "--help" ? "" : bare.err) << flag;
  }
}

TEST(Flags, EveryCommandHasCases) {
  const std::string help = test::runClockhand({"--help"}).out;
  const std::vector<std::string> commands =
      allIn(help.substr(0, help.find("Options:")), R"(\n  ([a-z]+)  )");
  EXPECT_THAT(uses(), testing::SizeIs(commands.size()));
  for (const std::string& command : commands) EXPECT_TRUE(uses().contains(command)) << command;
}

class EveryListedFlag : public testing::TestWithParam<std::string> {};

TEST_P(EveryListedFlag, WorksAndHasAnEffect) {
  const test::ScratchFolder folder;
  const std::string enter = "cd " + test::shellQuoted(folder.path()) + "\n";
  ASSERT_EQ(test::runShell(enter + std::string(files)).err, "");
  // What it writes to a file counts as output.
  const auto run = [&](const std::string& arguments) {
    return test::tryShell(fmt::format(
        "{}rm -f out.*\nclockhand {} {}\nstatus=$?\ncat out.* 2>/dev/null | cksum\nexit $status",
        enter, GetParam(), arguments));
  };
  const Use& use = uses().at(GetParam());
  Cases cases = use.cases + Cases{{"--help", {}}};
  const std::vector<std::string> flags = flagsIn(test::runClockhand({GetParam(), "--help"}).out);
  // These commands have no notes to leave out.
  const bool isSilent = use.cases.empty() && cases.emplace("--quiet", Case()).second;
  EXPECT_EQ(flags.size(), cases.size());

  std::map<std::string, Finished> without;
  for (const std::string& flag : flags) {
    ASSERT_TRUE(cases.contains(flag)) << "Add a case for " << flag;
    const Case& each = cases.at(flag);
    const std::string rest = each.rest.empty() ? use.usual : each.rest;
    const Finished with = run(fmt::format("{} {} {}", flag, each.value, rest));
    if (with.leftOut) continue;
    SCOPED_TRACE(fmt::format("{} {} {}\n{}", flag, each.value, rest, with.err));
    EXPECT_EQ(with.status == 0, each.refusal.empty());
    EXPECT_THAT(with.out + with.err, testing::HasSubstr(each.refusal));
    if (!each.refusal.empty()) continue;
    if (!without.contains(rest)) without[rest] = run(rest);
    if (flag == "--quiet") {
      EXPECT_EQ(with.out, without[rest].out);
      EXPECT_EQ(with.err, "");
      EXPECT_EQ(without[rest].err.empty(), isSilent);
    } else {
      EXPECT_TRUE(with.out != without[rest].out) << "It changes nothing.";
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Commands, EveryListedFlag,
                         testing::ValuesIn(transformed(uses(),
                                                       [](const auto& use) { return use.first; })),
                         [](const auto& each) { return each.param; });

}  // namespace
}  // namespace clockhand
