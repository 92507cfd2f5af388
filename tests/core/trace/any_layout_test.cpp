// Seeded traces, written in seeded layouts.
#include <array>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "core/base/random.h"
#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

// A file of some course, the options that describe it, and the steps that it holds.
class CourseFile {
 public:
  CourseFile(std::uint64_t seed, std::size_t rows) : random_(seed) {
    chooseColumns();
    separator_ = pick({" ", "  ", "\t", ",", ", ", ";", ": "});
    const std::string end = pick({"\n", "\r\n", "\r"});
    const std::uint64_t opening = random_.below(5);
    if (opening == 0) text = "# made by a script" + end + end;
    if (opening == 1) {
      text = "frames=4" + end + "2 64 0 0 0 1" + end;
      options.lines.first = 3;
    }
    for (std::size_t row = 0; row < rows; ++row) text += nextRow(row) + end;
    if (random_.below(2) == 0) text.resize(text.size() - end.size());
  }

  std::string text;
  ReadOptions options;
  std::string steps;

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_.below(choices.size())];
  }

  void chooseColumns() {
    roles_ = {
        pick({"page:dec", "page:dec", "page:name", "address:hex", "address:hex", "address:bin"})};
    hexadecimal_ = pick({"{:#x}", "{:08x}", "{:#010X}"});
    const auto insert = [&](const char* role) {
      roles_.insert(roles_.begin() + static_cast<int>(random_.below(roles_.size() + 1)), role);
    };
    if (random_.below(4) > 0) insert("op");
    if (random_.below(3) == 0) insert("process");
    if (random_.below(4) == 0) insert("ignore");
    constexpr std::array<std::array<const char*, 2>, 6> words{
        {{"R", "W"}, {"r", "w"}, {"L", "S"}, {"read", "write"}, {"get", "set"}, {"0", "1"}}};
    words_ = words[random_.below(words.size())];
    options.fields = fmt::format("{}", fmt::join(roles_, ","));
  }

  std::string nextRow(std::size_t row) {
    if (row % 12 == 0) process_ = 5 + (process_ + 1 + random_.below(2)) % 4;
    const std::uint64_t page = 0xa0 + random_.below(40);
    const std::uint64_t address = page * 4096 + random_.below(4096);
    const bool writes = random_.below(3) == 0;
    std::vector<std::string> cells;
    std::string op;
    std::string owner;
    std::string name = fmt::format("{:#x}", page);
    for (const std::string& role : roles_) {
      std::string& cell = cells.emplace_back();
      if (role == "op") {
        cell = words_[writes ? 1 : 0];
        op = writes ? "W" : "";
      }
      if (role == "process") owner = (cell = std::to_string(process_)) + "/";
      if (role == "ignore") cell = std::to_string(1000 + 7 * row);
      if (role == "page:dec") cell = name = std::to_string(page);
      if (role == "page:name") cell = name = fmt::format("k{}", page);
      if (role == "address:hex") cell = fmt::format(fmt::runtime(hexadecimal_), address);
      if (role == "address:bin") cell = fmt::format("{:024b}", address);
    }
    steps += fmt::format(" {}{}{}", op, owner, name);
    return fmt::format("{}", fmt::join(cells, separator_));
  }

  Random random_;
  std::vector<std::string> roles_;
  std::string separator_;
  std::string hexadecimal_;
  std::array<const char*, 2> words_{};
  std::uint64_t process_ = 0;
};

std::string stepsOf(const Outcome& outcome) {
  return outcome.result.substr(outcome.result.find(':') + 1);
}

// The rows after the first 1,000 take the fast way, so the long files hold the two ways equal.
TEST(AnyLayout, ReadsBackEqualUnderItsFields) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const CourseFile file(seed, seed % 3 == 0 ? 1200 : 1 + seed % 40);
    ASSERT_EQ(stepsOf(outcomeOf(file.text, file.options)), file.steps)
        << flagsText(file.options) << "\n"
        << file.text.substr(0, 200);
  }
}

TEST(AnyLayout, ALongListKeepsItsWritesOnTheFastWay) {
  for (const char* pattern : {"{0}{1} ", "{1}{0},", "{0} {1}\n", "{1}\t{0}\r\n"}) {
    Random random(7);
    std::string text;
    std::string steps;
    for (int step = 0; step < 3000; ++step) {
      const std::uint64_t page = random.next() >> random.below(64);
      const bool writes = random.below(3) == 0;
      text += fmt::format(fmt::runtime(pattern), writes ? 'W' : 'r', page);
      steps += fmt::format(" {}{}", writes ? "W" : "", page);
    }
    EXPECT_TRUE(stepsOf(outcomeOf(text)) == steps) << pattern;
  }
}

// The readings that a user is offered, whether or not the first one runs.
std::vector<Alternative> offersFor(const std::string& text) {
  try {
    Progress progress;
    std::vector<Alternative> offers;
    for (const Doubt& doubt : readTrace(Source::text(text), {}, progress).doubts) {
      offers.insert(offers.end(), doubt.alternatives.begin(), doubt.alternatives.end());
    }
    return offers;
  } catch (const ReadError& problem) {
    return problem.doubt().alternatives;
  }
}

TEST(AnyLayout, MostNeedNoFlagsAndAnOfferReadsEveryOther) {
  int files = 0;
  int readAtOnce = 0;
  for (std::uint64_t seed = 1000; seed < 1400; ++seed) {
    const CourseFile file(seed, 30 + seed % 50);
    // The format "address" ignores its third field.
    if (file.options.fields == "op,address:hex,process" ||
        file.options.fields == "address:hex,op,process")
      continue;
    const std::string where = flagsText(file.options) + "\n" + file.text.substr(0, 120);
    const bool isRight = stepsOf(outcomeOf(file.text)) == file.steps;
    bool isReached = isRight;
    for (const Alternative& offer : offersFor(file.text)) {
      const Outcome outcome = outcomeOf(file.text, offer.options);
      EXPECT_THAT(outcome.result, testing::Not(testing::StartsWith("error"))) << where;
      isReached = isReached || stepsOf(outcome) == file.steps;
    }
    EXPECT_TRUE(isReached) << where;
    // Settings are never skipped without the user.
    if (!file.options.lines.isWhole()) continue;
    ++files;
    readAtOnce += isRight ? 1 : 0;
  }
  EXPECT_GE(readAtOnce * 100, files * 85) << readAtOnce << " of " << files;
}

}  // namespace
}  // namespace clockhand::test
