// What differs from system to system, and must not show. `./dev cross` runs these for each.

#include <filesystem>
#include <string>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Portability : public testing::Test {
 protected:
  test::Finished shell(const std::string& script, std::string_view input = {}) const {
    return test::tryShell("cd " + test::shellQuoted(folder.path()) + "\n" + script, input);
  }

  std::vector<std::string> files() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
      names.push_back(entry.path().filename().string());
    }
    return names;
  }

  test::ScratchFolder folder;
};

TEST_F(Portability, FilesAndArgumentsMayBeChinese) {
  folder.write("页面 序列😀.txt", "甲 乙 甲\n");
  const auto read = shell("clockhand steps '页面 序列😀.txt' -p lru -n 2 -o 结果.csv");
  ASSERT_EQ(read.status, 0) << read.err;
  EXPECT_THAT(folder.read("结果.csv"), HasSubstr("乙"));
  EXPECT_EQ("\uFEFF" + shell("clockhand steps --refs '甲 乙 甲' -p lru -n 2 --format csv").out,
            folder.read("结果.csv"));
  EXPECT_THAT(shell("clockhand run 没有.txt").err, HasSubstr("没有.txt"));
}

TEST_F(Portability, CheckRunsAProgramInAChineseFolder) {
  ASSERT_EQ(shell("mkdir '作业 一'; cp \"${CLOCKHAND_STUDENT_LAB:-$(type -P student_lab)}\" "
                  "'作业 一/页面置换.exe'")
                .status,
            0);
  const std::string check =
      "TMPDIR=\"$PWD/作业 一\" clockhand check --algorithm 3 -o 错误.clockhand -- '作业 "
      "一/页面置换.exe' ";
  const auto right = shell(check);
  EXPECT_EQ(right.status, 0) << right.out << right.err;
  EXPECT_THAT(shell(check + "load-bit-0").out, HasSubstr("The other load bit"));
  EXPECT_THAT(shell("clockhand run 错误.clockhand").out, HasSubstr("Clock"));
}

TEST_F(Portability, StandardStreamsAreBinary) {
  // In Windows' text mode, 1A would end the input and 0D 0A would lose a byte.
  std::string records;
  for (const std::string& id : {"\x1a\0"s, "\r\n"s, "\x1a\0"s}) {
    records += "\1\0\0\0"s + id + std::string(6, '\0') + "\1\0\0\0"s + std::string(8, '\xff');
  }
  const auto done =
      shell("clockhand steps - --input-format oracle-general -p lru -n 2 --format csv", records);
  EXPECT_EQ(done.out, shell("clockhand steps --refs '26 2573 26' -p lru -n 2 --format csv").out)
      << done.err;
  EXPECT_THAT(done.out, HasSubstr("2573"));
  EXPECT_EQ(shell("clockhand lab", "3 3 7\r\n1 3 2 4 3 2 1\r\n").out, "Hit ratio = 28.57%\n");
}

TEST_F(Portability, TheUsualEncodingsAreRead) {
  const std::string expected =
      shell("clockhand steps --refs '页面 置换 页面' -n 2 --format csv").out;
  ASSERT_THAT(expected, HasSubstr("置换"));
  for (const std::string encoding : {"UTF-16", "UTF-16BE", "UTF-32", "GBK"}) {
    const auto done = shell(
        fmt::format("iconv -f UTF-8 -t {0} | clockhand steps - -n 2 --format csv --encoding {0}",
                    encoding),
        "页面 置换 页面\n");
    EXPECT_EQ(done.out, expected) << encoding << ": " << done.err;
  }
}

TEST_F(Portability, AFileIsReplacedWholeOrNotAtAll) {
  folder.write("out.csv", std::string(10'000, '?'));
  EXPECT_EQ(shell("clockhand run --refs '1 2 1' -n 2 -o out.csv").status, 0);
  const std::string written = folder.read("out.csv");
  EXPECT_THAT(written, Not(HasSubstr("?")));
  EXPECT_NE(shell("clockhand run absent.txt -n 2 -o out.csv").status, 0);
  EXPECT_EQ(folder.read("out.csv"), written);
  EXPECT_THAT(files(), ElementsAre("out.csv"));
}

TEST_F(Portability, APictureIsDrawnOrPlainlyRefused) {
  for (const std::string command : {"run", "steps", "chart", "animate"}) {
    const auto done =
        shell("rm -f a.pdf; clockhand " + command + " --refs '1 2 1' -p lru -n 2 -o a.pdf");
    EXPECT_EQ(done.status, done.leftOut ? 1 : 0) << command << ": " << done.err;
    EXPECT_EQ(files().empty(), done.leftOut) << command;
    if (done.leftOut) {
      EXPECT_THAT(done.err, HasSubstr("draws no pictures"));
    }
  }
}

TEST_F(Portability, APictureNeedsNoFontOfTheSystem) {
  folder.write("no-fonts.conf", "<fontconfig/>");
  const std::string chart = "clockhand chart --refs '1 2 1 3 1' -p lru -o ";
  const auto done = test::runShell("set -e; cd " + test::shellQuoted(folder.path()) + "\n" + chart +
                                   "a.png; FONTCONFIG_FILE=$PWD/no-fonts.conf " + chart + "b.png");
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_TRUE(folder.read("a.png") == folder.read("b.png"));
}

TEST_F(Portability, EveryKindOfArchiveIsRead) {
  folder.write("t.txt", "3 3 7 1 3 2 4 3 2 1\n");
  for (const std::string pack : {"gzip -c", "zstd -c", "xz -c", "bzip2 -c", "zip -q -", "tar -c"}) {
    const auto done = shell(pack + " t.txt >packed; clockhand lab <packed");
    EXPECT_EQ(done.out, "Hit ratio = 28.57%\n") << pack << ": " << done.err;
  }
}

}  // namespace
}  // namespace clockhand
