// Pipes, archives and the limits, through the real program.
#include <string>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr const char* packers[] = {"gzip", "zstd -q", "xz -0", "bzip2", "zip -q"};

// Runs `script` in an empty folder. In it, `count` runs LRU on its arguments with 400 MB of address
// space, and prints the references and the misses. Wine and QEMU need more, so they get no limit.
Finished run(const std::string& script) {
  const ScratchFolder folder;
  return runShell(fmt::format("cd {}\n", shellQuoted(folder.path())) + R"(
count() (
  set -o pipefail
  [[ $CLOCKHAND_EMULATED ]] || ulimit -v 400000
  clockhand run "$@" -p lru -n "${frames:-3}" --format csv | tail -n +2 | cut -d, -f3,5
)
)" + script);
}

void expectRefusal(const std::string& script, const std::string& message) {
  const Finished finished = run(script);
  EXPECT_EQ(finished.status, 1) << script;
  EXPECT_EQ(finished.out, "") << script;
  EXPECT_THAT(finished.err, HasSubstr(message)) << script;
}

TEST(Reading, SaysHowTheInputWasReadAndWhatWasSkipped) {
  const Finished finished = run("printf 'Pages: 7 0 1 7' >t; count t");
  EXPECT_EQ(finished.out, "4,3\n");
  EXPECT_THAT(finished.err,
              AllOf(HasSubstr("4 references to 3 pages, read as list"), HasSubstr("'Pages:'")));
}

TEST(Reading, ArchivesAreRecognisedByContentInFilesAndPipes) {
  for (const char* packer : packers) {
    const Finished finished = run(
        fmt::format("seq 100000 199999 | {} >t; count t; cat t | count -; count <(cat t)", packer));
    EXPECT_EQ(finished.out, "100000,100000\n100000,100000\n100000,100000\n")
        << packer << finished.err;
  }
}

TEST(Reading, APipeMayDeliverItsBytesOneByOne) {
  EXPECT_EQ(run("echo 7 0 1 7 | gzip | dd bs=1 status=none | count -").out, "4,3\n");
}

TEST(Reading, JoinedArchivesAreReadToTheEnd) {
  for (const char* packer : {"gzip", "zstd -q", "xz -0", "bzip2"}) {
    EXPECT_EQ(run(fmt::format("(echo 7 0 | {0}; echo 1 7 | {0}) | count -", packer)).out, "4,3\n");
  }
}

TEST(Reading, TheEndingInsideACompressedNameTellsArc) {
  EXPECT_EQ(run("echo 10 5 0 0 >p.lis; zip -q p.zip p.lis; gzip <p.lis >P.LIS.GZ\n"
                "count p.zip; count P.LIS.GZ")
                .out,
            "5,5\n5,5\n");
}

TEST(Reading, ATruncatedArchiveIsAnErrorWhereverItIsCut) {
  for (const char* packer : packers) {
    for (const char* kept : {"12", "3000", "-4", "-1"}) {
      expectRefusal(fmt::format("seq 60000 | {} >t; head -c {} t | count -", packer, kept),
                    "truncated or damaged");
    }
  }
}

TEST(Reading, AWrongChecksumIsAnError) {
  expectRefusal("seq 60000 | gzip >t; (head -c -8 t; printf 1234; tail -c 4 t) | count -",
                "This gzip archive is truncated or damaged");
}

TEST(Reading, TheCompressionAroundATarIsCheckedToItsEnd) {
  for (const char* packer : {"gzip", "zstd -q", "xz -0", "bzip2"}) {
    const std::string pack = fmt::format("seq 60000 >a; tar -c -b 999 a | {} >t; ", packer);
    EXPECT_EQ(run(pack + "count t").out, "60000,60000\n") << packer;
    expectRefusal(pack + "head -c -1 t | count -", "truncated or damaged");
  }
}

TEST(Reading, TextThatStartsLikeAnArchiveIsText) {
  EXPECT_EQ(run("echo PK001 PK002 PK001 >PK001; count PK001; tar -c PK001 | count -").out,
            "3,2\n3,2\n");
}

TEST(Reading, AZipOfTwoFilesNamesThem) {
  expectRefusal("echo 1 >a; echo 2 >b; zip -q t.zip a b; count t.zip", "('a' and 'b')");
}

TEST(Reading, TheNamesInAZipMayBeInAnyLanguageAndFolder) {
  const Finished finished = run(R"(mkdir word __MACOSX; echo 10 5 0 0 >word/Übung.lis
      echo x >__MACOSX/._Übung.lis; zip -qr t.zip word __MACOSX; LC_ALL=C count t.zip)");
  EXPECT_EQ(finished.out, "5,5\n") << finished.err;
}

TEST(Reading, ZstdMayUseALongWindow) {
  EXPECT_EQ(run("echo 7 0 1 7 | zstd -q --long=28 | count -").out, "4,3\n");
}

TEST(Reading, ALaterBzip2StreamMustBeWhole) {
  for (const int kept : {1, 3, 4, 9, 12}) {
    expectRefusal(fmt::format("(echo 7 | bzip2; echo 1 | bzip2 | head -c {}) | count -", kept),
                  "truncated or damaged");
  }
}

TEST(Reading, FieldsLinesAndEncodingAreFlags) {
  const Finished finished = run(R"(printf 'x\n1 7\n2 7\n1 7\nend' | iconv -t UTF-16BE |
      count - --fields process,page --lines 2..4 --encoding utf-16be)");
  EXPECT_EQ(finished.out, "3,2\n") << finished.err;
  EXPECT_THAT(finished.err, HasSubstr("--fields process,page"));
}

TEST(Reading, Version1OfAScenarioStillReadsRowsAsAList) {
  EXPECT_EQ(run(R"(printf '%s\n' 10110011100011110{00,01,10,11} >t
      echo '{"version": 1, "file": {"path": "t"}}' >s.clockhand; count s.clockhand)")
                .out,
            "4,4\n");
}

TEST(Reading, AZipWithAPasswordSaysSo) {
  expectRefusal("seq 99 >a; zip -q -P secret t.zip a; count t.zip", "needs a password");
}

TEST(Reading, ErrorsGiveTheFileTheLineAndTheText) {
  expectRefusal("printf '1 2 3\\n4 1O 6' | gzip >t.gz; count t.gz", "t.gz, line 2: '1O'");
  expectRefusal("printf '1 2 3\\n4 1O 6' | count -", "Standard input, line 2: '1O'");
  expectRefusal("count missing", "missing: The file cannot be opened: no such file");
  expectRefusal("mkdir folder; count folder", "folder: This is a folder");
}

TEST(Reading, AScenarioIsAcceptedWhereATraceIs) {
  EXPECT_EQ(run(R"(echo '{"version": 1, "preload": "7", "references": "7 0 1 7"}' >s.clockhand
                   count s.clockhand; gzip <s.clockhand | count -)")
                .out,
            "4,2\n4,2\n");
}

// The inputs here never end, so only a refusal that comes at once lets these finish.
TEST(Limits, AnEndlessInputIsRefusedByName) {
  const std::string limit = "limit of 100,000 references; --max-references";
  expectRefusal("yes 7 | count - --max-references 100000", limit);
  expectRefusal("yes 7 | gzip -1 | count - --max-references 100000", limit);
  expectRefusal("yes some words | count - --max-references 100000", limit);
  expectRefusal(
      R"((echo '{"version": 1, "references": ['; yes 7,) | count - --max-references 100000)",
      limit);
  expectRefusal(R"((echo '{"version": 1, "refrences": ['; yes 7,) | count -)",
                "limit of 2,000,000 values");
  expectRefusal("yes x | tr -d '\\n' | count -", "limit of 1 MiB");
  expectRefusal("yes x | tr -d '\\n' | count - --input-format words", "limit of 1 MiB");
  expectRefusal("(yes 1,7 | sed '1i time,page' | head -n 20000; yes x | tr -d '\\n') | count -",
                "1 MiB");
}

TEST(Limits, ALineThatAsksForTooMuchIsNotExpanded) {
  const std::string limit = "limit of 500,000,000 references";
  expectRefusal("echo 0 500000001 0 0 | count - --input-format arc", limit);
  expectRefusal("echo 1,web,0,Read,0,9000000000000000,9 | count -", limit);
  expectRefusal("(echo 3 1 500000001; yes 1 2 3 4) | count - --input-format lab", "500000000");
}

TEST(Limits, MemoryFollowsThePagesCachedNotTheFrames) {
  const Finished finished = runShell(
      "ulimit -v 200000; clockhand run --refs '7 0 1 7' -n 16777216 --format csv "
      "-p fifo,lru,min,clock,arc,s3-fifo | tail -n +2 | cut -d, -f5 | uniq -c");
  EXPECT_EQ(finished.out, "      6 3\n") << finished.err;
  const Finished over = run("frames=16777217 count --refs '7 0'");
  EXPECT_EQ(over.status, 2);
  EXPECT_THAT(over.err, testing::ContainsRegex("16,?777,?216"));
}

TEST(Limits, ThirtyMillionReferencesFitUnderTheCap) {
  EXPECT_EQ(run("yes 1 2 3 4 5 | head -n 6000000 | count -").out, "30000000,30000000\n");
}

TEST(Limits, RunningOutOfMemoryIsAMessage) {
  expectRefusal("echo 0 400000000 0 0 | count - --input-format arc", "Out of memory");
}

}  // namespace
}  // namespace clockhand::test
