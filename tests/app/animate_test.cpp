#include <filesystem>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class AnimateCommand : public testing::Test {
 protected:
  test::Finished animate(const std::string& file, std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"animate", "-o", folder.path(file)});
    return test::runClockhand(arguments);
  }

  void expectRefusal(const std::string& file, const std::vector<std::string>& arguments,
                     const std::string& message) const {
    const test::Finished done = animate(file, arguments);
    EXPECT_EQ(done.status, 2) << message;
    EXPECT_THAT(done.err, HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(folder.path(file)));
  }

  test::ScratchFolder folder;
};

TEST_F(AnimateCommand, TheWorkedExampleIsSmallInEachFormat) {
  for (const char* file : {"a.html", "a.GIF", "a.pdf"}) {
    EXPECT_EQ(animate(file, {"--refs", "1 3 2 4 3 2 1", "-p", "clock", "-n", "3"}).status, 0);
  }
  EXPECT_THAT(folder.read("a.html"), StartsWith("<!DOCTYPE html>"));
  EXPECT_LT(folder.read("a.html").size(), 1'000'000U);
  EXPECT_THAT(folder.read("a.html"), Not(HasSubstr("://")));
  EXPECT_THAT(folder.read("a.GIF"), StartsWith("GIF89a"));
  EXPECT_LT(folder.read("a.GIF").size(), 3'000'000U);
  EXPECT_THAT(folder.read("a.pdf"), StartsWith("%PDF"));
}

TEST_F(AnimateCommand, SlidesAreWideVectorsWithOneForTheStartEachReferenceAndTheResult) {
  ASSERT_EQ(animate("a.pdf", {"--refs", "1 2 3 1 4", "--by", "reference", "--from", "2", "--to",
                              "4", "-p", "fifo,lru", "-n", "2,3"})
                .status,
            0);
  const std::string pdf = folder.read("a.pdf");
  EXPECT_THAT(pdf, HasSubstr("/Count 5\n"));
  EXPECT_THAT(pdf, HasSubstr("/MediaBox [0 0 720.000000 405.0"));
  EXPECT_THAT(pdf, HasSubstr("/ToUnicode"));
  EXPECT_THAT(pdf, Not(HasSubstr("/Subtype /Image")));
}

TEST_F(AnimateCommand, TheTitleNamesTheTraceWithoutItsFolder) {
  ASSERT_EQ(animate("a.html", {folder.write("mine.txt", "7 7"), "-p", "lru"}).status, 0);
  EXPECT_THAT(folder.read("a.html"), HasSubstr("<h1>LRU: mine.txt</h1>"));
  EXPECT_THAT(folder.read("a.html"), Not(HasSubstr(folder.path())));
}

TEST_F(AnimateCommand, ARangeThatIsTooLongIsRefusedWithOneThatFits) {
  std::string references;
  for (int i = 0; i < 300; ++i) references += "7 ";
  expectRefusal("a.gif", {"--refs", references, "--from", "11"},
                "290 steps are too many: a .gif animation holds at most 50. Choose a part, such as "
                "--from 11 --to 60.");
  expectRefusal("a.pdf", {"--refs", references, "--to", "201"}, "--from 1 --to 200.");
  EXPECT_EQ(animate("a.pdf", {"--refs", references, "--to", "200", "--by", "reference"}).status, 0);
}

TEST_F(AnimateCommand, MistakesAreNamedAndWriteNothing) {
  expectRefusal("a.htm", {"--refs", "1 2"}, "Did you mean '.html'?");
  expectRefusal("a.gif", {"--refs", "1 2", "--by", "acton"}, "Did you mean 'action'?");
  expectRefusal("a.gif", {"--refs", "1 2", "--from", "3"}, "--from");
  expectRefusal("a.gif", {"--refs", "1 2", "-n", "1..5"}, "at most 4 caches");
  expectRefusal("a.pdf", {"--refs", "1 2", "--speed", "2"}, "Slides do not move");
  EXPECT_THAT(test::runClockhand({"animate", "--refs", "1 2"}).err,
              HasSubstr("-o: a .html, .gif or .pdf."));
}

}  // namespace
}  // namespace clockhand
