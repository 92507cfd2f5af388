#include <algorithm>
#include <map>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/check/output/labelled_numbers.h"
#include "core/check/program/cases.h"
#include "core/check/program/diagnosis.h"
#include "core/check/program/judge.h"
#include "core/check/program/shrink.h"
#include "core/check/slips/slips.h"

namespace clockhand {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Words = std::vector<std::string>;

TestCase caseOf(std::uint32_t frames, const std::vector<std::uint64_t>& pages) {
  TestCase input{frames};
  for (const std::uint64_t page : pages) input.uses.push_back({page});
  return input;
}

Assignment labAssignment(std::size_t algorithm) {
  return osLabAssignment(algorithm, Words{"lab"}, {});
}

Assignment courseAssignment(std::string_view policy, std::string_view quantity,
                            const AssignmentLimits& limits = {}) {
  return makeAssignment(policy, {Words{"sim", "{frames}"}, "{refs}", "{address} {op:R/W}", {4096}},
                        {{&quantityNamed(quantity), "count"}}, limits);
}

TEST(InputLayout, FillsTheInputAndTheCommand) {
  const TestCase input{3, {{1, 5, false}, {0x2a, 0xfff, true}}};
  const InputLayout hex(Words{"sim", "-n{frames}", "{file}", "${count}", "{{print}}", "{print $1}"},
                        R"({count}\nLRU\n{refs}-1)", "{op:l/s} 0x{address}", {4096});
  EXPECT_EQ(hex.input(input), "2\nLRU\nl 0x00001005\ns 0x0002afff\n-1\n");
  EXPECT_THAT(hex.command(input),
              ElementsAre("sim", "-n3", "{file}", "${count}", "{print}", "{print $1}"));

  const InputLayout listed(Words{"sim", "{refs:,}"}, "{refs: }", "{address:decimal}", {4096});
  EXPECT_EQ(listed.input(input), "4101 176127\n");
  EXPECT_THAT(listed.command(input), ElementsAre("sim", "4101,176127"));

  TestCase repeated = caseOf(2, {1, 2});
  repeated.repeatedTo = 5;
  EXPECT_EQ(InputLayout({}, "{count}: {refs: }", "{page}", {1}).input(repeated), "5: 1 2 1 2 1\n");
}

TEST(InputLayout, RefusesWhatItCannotFill) {
  const auto refused = [](const char* input, const char* each, const char* words) {
    EXPECT_THAT([&] { InputLayout({}, input, each, {1}); },
                ThrowsMessage<UsageError>(HasSubstr(words)));
  };
  refused("{frames}", "{page}", "needs {refs}");
  refused("{size} {refs}", "{page}", "cannot hold {size}");
  refused("{refs}", "{op:R/W}", "needs {page} or {address}");
  refused("{refs}", "{page} {op:R}", "cannot hold {op:R}");
  for (const char* word : {"{size}", "-n{Frames}", "sim {frame} <{file}", "{op:R/W}"}) {
    EXPECT_THAT([&] { InputLayout(Words{word}, "{refs}", "{page}", {1}); },
                ThrowsMessage<UsageError>(HasSubstr("The command cannot hold {")));
  }
}

TEST(LabelledOutput, FindsTheNumberOfALabel) {
  const std::vector<std::pair<std::string, std::optional<std::int64_t>>> cases{
      {"Page Faults: 7\nHits: 3\n", 7},
      {"faults so far 1\nfaults so far 2\nTOTAL FAULTS = 12", 12},
      {"faults:\n  9\n", 9},
      {"7 page faults, 3 hits\n", 7},
      {"faults,8\n", 8},
      {"faults: 1,234,567", 1'234'567},
      {"faults: \x1b[31m5\x1b[0m", 5},
      {"faults: 6.0", 6},
      {"faults: -4", -4},
      {"faults: 0.25", std::nullopt},
      {"misses: 4", std::nullopt},
  };
  for (const auto& [output, count] : cases) {
    const std::vector<LabelledNumber> places = numbersAtLabel(output, "faults");
    EXPECT_EQ(places.empty() ? std::nullopt : std::optional(places.back().count), count) << output;
  }
  for (const char* grouped : {"12,345", "12.345", "12 345", "12'345", "12\u202f345", "12345,678"}) {
    EXPECT_EQ(numbersAtLabel(std::string("faults: ") + grouped, "faults", 12'345).at(0).count,
              12'345);
  }
  EXPECT_THAT(labelsIn("Total hits: 3, page faults = 4\n5 swaps\n"),
              ElementsAre("Total hits", "page faults", "swaps"));
}

TEST(Cases, AShortOneTellsEachSlipFromTheRule) {
  Progress progress;
  for (std::size_t algorithm = 0; algorithm < 5; ++algorithm) {
    const Assignment assignment = labAssignment(algorithm);
    const std::vector<TestCase> cases = shortCases(assignment);
    for (const Slip& slip : programSlipsFor(assignment.problemOf(cases.front()))) {
      const bool changesHits = slip.part == Slip::Part::size || slip.part == Slip::Part::rule ||
                               (slip.part == Slip::Part::missCount && slip.countsAs != "misses");
      const bool tiesOrWrites = slip.policy && (slip.policy->info().needsFuture ||
                                                slip.name == "The dirty bit considered");
      if (!changesHits || tiesOrWrites || slip.mayFitByChance) continue;
      const auto tells = [&](const TestCase& input) {
        if (input.frames < 2 || input.length() > 200) return false;
        SlipRunner runner(assignment.problemOf(input));
        const ReportedCounts right = *runner.counts({}, progress);
        const ReportedCounts wrong = *runner.counts({&slip}, progress);
        return right.hits * wrong.references != wrong.hits * right.references;
      };
      EXPECT_TRUE(std::ranges::any_of(cases, tells)) << algorithm << ": " << slip.sentence;
    }
  }
}

TEST(Cases, KeepToTheAssignmentsLimits) {
  const Assignment assignment =
      courseAssignment("lru", "misses", {.maxFrames = 5, .maxPages = 10, .maxReferences = 2000});
  for (const auto& cases : {shortCases(assignment), longCases(assignment)}) {
    EXPECT_FALSE(cases.empty());
    for (const TestCase& input : cases) {
      EXPECT_TRUE(input.frames >= 1 && input.frames <= 5) << input.frames;
      EXPECT_LT(input.highestPage(), 10U);
      EXPECT_LE(input.length(), 2000U);
    }
  }
}

TEST(Cases, MostEvictAtEverySize) {
  const std::vector<AssignmentLimits> limits{{},
                                             {.sizes = {128}},
                                             {.sizes = {3, 16, 32, 512}},
                                             {.sizes = {5000}},
                                             {.maxFrames = 300},
                                             {.sizes = {64}, .maxReferences = 100}};
  Progress progress;
  for (const char* policy : {"fifo", "min"}) {
    for (const AssignmentLimits& each : limits) {
      const Assignment assignment =
          makeAssignment(policy, {Words{"sim", "{frames}"}, "{refs}", "{page}", {1}},
                         {{&quantityNamed("misses"), "count"}}, each);
      std::map<std::uint32_t, int> surplus;
      for (const std::uint32_t size : each.sizes) surplus[size] = 0;
      for (const auto& cases : {shortCases(assignment), longCases(assignment)}) {
        for (const TestCase& input : cases) {
          surplus[input.frames] +=
              countsOf(assignment.problemOf(input), progress).evictions > 0 ? 1 : -1;
        }
      }
      for (const auto& [size, more] : surplus) EXPECT_GT(more, 0) << policy << " at " << size;
    }
  }
}

TEST(Cases, AddressesFillTheirBitsAndNoMore) {
  for (const unsigned bits : {16U, 32U, 48U, 64U}) {
    std::uint64_t highest = 0;
    for (const TestCase& input :
         shortCases(courseAssignment("lru", "misses", {.addressBits = bits})))
      highest = std::max(highest, input.highestPage());
    EXPECT_EQ(highest, UINT64_MAX >> (64 - bits) >> 12);
  }
}

TEST(Cases, TheLabsLongestIsReachedWithoutAnEviction) {
  const std::vector<TestCase> cases = longCases(labAssignment(2));
  const TestCase& longest = *std::ranges::max_element(cases, {}, &TestCase::length);
  EXPECT_EQ(longest.length(), 10'000'000U);
  EXPECT_LE(longest.uses.size(), longest.frames);
}

TEST(Judge, TakesPaddingAndEitherNeighbourOfATie) {
  const Assignment assignment = labAssignment(0);
  TestCase tie = caseOf(2, {1, 1});  // 1/32 is 3.125%.
  for (std::uint64_t page = 2; tie.length() < 32; ++page) tie.uses.push_back({page});
  const auto judged = [&](const std::string& rest) {
    return judge(assignment, tie, {}, {.out = "Hit ratio = " + rest});
  };
  for (const char* ratio : {"3.12%\n", "3.13%\n", "03.13%", "3.12% \r\n\n"}) {
    EXPECT_TRUE(judged(ratio).passed()) << ratio;
  }
  for (const char* ratio : {"3.11%\n", "3.14%\n", "-231.67%\n", "3.11%\nDone\n"}) {
    EXPECT_TRUE(judged(ratio).isWrong()) << ratio;
  }
  for (const char* ratio : {"3.125%", "3.1%", "003.13%", " 3.13%", "3.13", "-nan%"}) {
    EXPECT_EQ(judged(ratio).failure, Failure::noAnswer) << ratio;
  }
  EXPECT_EQ(judged("3.13%\nHit ratio = 3.13%\n").failure, Failure::extraOutput);
}

TEST(Judge, UnderMinAnyPageThatIsNotUsedAgainMayBeTheVictim) {
  const TestCase input{2, {{1, 0, true}, {2}, {3}}};
  const AcceptedValues any = rightValues(courseAssignment("min", "disk-writes"), input).front();
  EXPECT_EQ(any.least, 0);
  EXPECT_EQ(any.most, 1);
  EXPECT_EQ(rightValues(courseAssignment("min:tie=lru", "disk-writes"), input).front().least, 1);
}

// The slips that are named for a program that counts as `worked` does.
std::size_t slipsNamed(const char* worked, const std::vector<TestCase>& inputs) {
  const Assignment assignment = courseAssignment("fifo", "misses");
  std::vector<Trial> trials;
  trials.reserve(inputs.size());
  for (const TestCase& input : inputs) {
    const std::int64_t misses =
        rightValues(courseAssignment(worked, "misses"), input).front().usual;
    trials.push_back(judge(assignment, input, {}, {.out = "count " + std::to_string(misses)}));
  }
  Progress progress;
  return Diagnosis(assignment, trials, progress).size();
}

TEST(Diagnosis, NamesNoSlipOnTooLittleEvidence) {
  std::vector<TestCase> inputs(8, caseOf(2, {1, 2, 1}));
  inputs.push_back(caseOf(2, {1, 2, 1, 3, 1, 4, 5, 6, 4, 5, 6}));
  EXPECT_EQ(slipsNamed("lru", inputs), 0U) << "One wrong answer";
  inputs.back() = inputs.front() = caseOf(2, {1, 2, 1, 3, 1});
  EXPECT_EQ(slipsNamed("lru", inputs), 0U) << "A cache that never evicts gives these too";
  inputs.push_back(caseOf(2, {1, 2, 1, 3, 1, 4, 5, 6, 4, 5, 6}));
  inputs.push_back(caseOf(3, {1, 2, 3, 1, 4, 2, 5, 3}));
  EXPECT_EQ(slipsNamed("lru", inputs), 1U);
}

TEST(Shrink, KeepsOnlyWhatTheFailureNeeds) {
  TestCase input = caseOf(50, std::vector<std::uint64_t>(300, 9));
  input.uses[17].page = 0;
  input.uses[250].page = 40;
  input.uses.back().write = true;
  const auto fails = [](const TestCase& each) {
    return each.frames >= 3 && each.hasPageZero() && each.uses.back().page != 0;
  };
  const std::vector<std::uint32_t> sizes = labAssignment(1).sizes;
  EXPECT_EQ(shrink(input, sizes, fails, [] { return true; }), caseOf(3, {0, 1}));
  EXPECT_EQ(shrink(input, sizes, fails, [] { return false; }), input);
}

}  // namespace
}  // namespace clockhand
