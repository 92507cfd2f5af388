// Each format's meaning and errors, then the pairs that could be taken for each other.
#include "core/trace/formats.h"

#include <string>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

auto isError(const std::string& start, const std::string& part = "") {
  return AllOf(StartsWith("error: " + start), HasSubstr(part));
}

std::string oracleRecord(std::uint32_t time, std::uint64_t id, std::int64_t nextUse) {
  std::string bytes;
  const auto append = [&](std::uint64_t value, int width) {
    for (int at = 0; at < width; ++at) bytes += static_cast<char>(value >> 8 * at);
  };
  append(time, 4);
  append(id, 8);
  append(512, 4);
  append(nextUse, 8);
  return bytes;
}

TEST(Lab, TheHeaderIsNoPartOfTheTrace) {
  EXPECT_EQ(resultOf("4\n7 0 1 7"), "lab: 7 0 1 7");
  EXPECT_EQ(resultOf("3 1 4\n7 0 1 7"), "lab: 7 0 1 7");
  Progress progress;
  const Reading reading = readTrace(Source::text("9\n2\n4\n7 0 1 7"), {}, progress);
  EXPECT_EQ(reading.summary(), "4 references to 3 pages, read as lab");
  ASSERT_TRUE(reading.labHeader);
  EXPECT_EQ(reading.labHeader->size, 9);
  EXPECT_EQ(reading.labHeader->algorithm, 2);
}

TEST(Lab, SurplusPagesAreANoteAndMissingOnesAnError) {
  const Outcome surplus = outcomeOf("200\n" + repeated("5 ", 200) + "8 9");
  EXPECT_EQ(surplus.result, "lab:" + repeated(" 5", 200));
  EXPECT_EQ(surplus.notes, "N is 200, so 2 surplus pages were ignored.\n");
  EXPECT_THAT(resultOf("200\n" + repeated("5 ", 199)), isError("Line 1: N is 200", "199"));
  EXPECT_THAT(resultOf("3 1 9\n7 0 1 7", {.format = "lab"}), isError("Line 1: N is 9", "only 4"));
}

TEST(Lab, AHeaderOutOfRangeIsNotTakenForPages) {
  EXPECT_THAT(resultOf("3 05 4\n7 0 1 7"), isError("Line 1: The algorithm", "0 to 4, not '05'"));
  EXPECT_THAT(resultOf("16777217 1 4\n7 0 1 7"), isError("Line 1: The size", "16777216"));
  EXPECT_EQ(resultOf("3 5 4\n7 0 1 7", {.format = "list"}), "list: 3 5 4 7 0 1 7");
}

TEST(Words, SplitOnlyAtFiveKindsOfWhiteSpace) {
  EXPECT_EQ(resultOf("The cat,\tthe\fcat's\r\nhat\vtrick \x1a \x1e the end."),
            "words: The cat, the cat's hat\vtrick \x1a \x1e the end.");
  EXPECT_EQ(resultOf("7 007 #1", {.format = "words"}), "words: 7 007 #1");
}

TEST(Words, ADroppedByteOrderMarkIsNamed) {
  EXPECT_THAT(notesOf("\xef\xbb\xbfto be or not to be"), HasSubstr("Java keeps"));
}

TEST(Address, TheOperationMayStandOnEitherSide) {
  for (const char* text :
       {"0041f7a0 R\n13f5e2c0 W\n", "l 0x0041f7a0 1\ns 0x13F5E2C0 12\n", "R 0x41f7a0\nW 0x13f5e2c0",
        "41f7a0,r\n13f5e2c0,w", "0x41f7a0 W0x13f5e2c0", "Trace of gcc\n0041f7a0 R\n13f5e2c0 W"}) {
    EXPECT_EQ(resultOf(text), "address: 0x41f W0x13f5e") << text;
  }
  EXPECT_EQ(resultOf("0x0bb7 R\n0x0bb8 W", {.pageSize = 1000}), "address: 0x2 W0x3");
}

TEST(Address, BrokenLinesAreErrors) {
  const std::string good = repeated("0041f7a0 R\n", 3);
  EXPECT_THAT(resultOf(good + "0041g7a0 R\n"), isError("Line 4: '0041g7a0'"));
  EXPECT_THAT(resultOf(good + "0041f7a0 X\n"), isError("Line 4: 'X'"));
  EXPECT_THAT(resultOf(good + "W\n" + good), isError("Line 4: 'W'"));
  EXPECT_THAT(resultOf(good + "0x10000000000000000 R"), isError("Line 4", "ffffffffffffffff"));
}

TEST(Address, SaysWhenAllFallInOnePage) {
  EXPECT_THAT(notesOf("0x10 0x20 0x30"), AllOf(HasSubstr("one page"), HasSubstr("--page-size")));
}

TEST(Lackey, ModifyIsOneWriteAndMessagesMayComeAnywhere) {
  const std::string text =
      "==71== Lackey\nI  04001020,2\n S be9accb8,4\n--71-- warning\n L 04001fff,8\n M 0ff0,1\n";
  EXPECT_EQ(resultOf(text), "lackey: 0x4001 W0xbe9ac 0x4001 W0x0");
  EXPECT_THAT(notesOf(text), HasSubstr("2 lines of Valgrind's messages"));
  EXPECT_THAT(resultOf(text + " L 0400zz20,8\n"), isError("Line 7: '0400zz20'"));
}

TEST(Lackey, ALineLikeTheRowsIsNeverTheProgramsOutput) {
  const Outcome outcome =
      outcomeOf(repeated("L\t0x1000,\t4\nL\t0x2000,\t4\nS\t0x3000,\t2,\t0x3d1\n", 500));
  EXPECT_EQ(outcome.result, "lackey:" + repeated(" 0x1 0x2 W0x3", 500));
  EXPECT_EQ(outcome.notes, "");
  EXPECT_EQ(resultOf(repeated(" L 00001000,4\nI 5 apples\n", 1500)),
            "lackey:" + repeated(" 0x1", 1500));
}

TEST(Dinero, TheMOfItsFourthVersionReads) {
  EXPECT_EQ(resultOf("r 1a00 4\nm 2a00 4\nw 3a00 4\ni 4a00 4\n"), "address: 0x1 0x2 W0x3 0x4");
  EXPECT_EQ(resultOf("L 1a00 4\nM 2a00 4\n"), "address: 0x1 W0x2");
}

TEST(Dinero, ARowWithACommentIsNoTitle) {
  EXPECT_EQ(resultOf("0 60000 again, in another set\n1 f0000 a hit\n0 00000 first load\n"),
            "dinero: 0x60 W0xf0 0x0");
}

TEST(Dinero, HasFiveLabels) {
  const std::string text = "2 408ed4\n0 10019d94\n3 0\n1 7ffd00\n4 0\n2 408ed8\n";
  EXPECT_EQ(resultOf(text), "dinero: 0x408 0x10019 W0x7ff flush 0x408");
  EXPECT_EQ(notesOf(text),
            "Clockhand skipped 1 row whose operation is not a read or a write on line 3.\n");
  EXPECT_THAT(resultOf(text + "5 408ed8"), isError("Line 7: '5 408ed8'", "0 to 4"));
}

TEST(Arc, ALineIsARunOfBlocks) {
  EXPECT_EQ(outcomeOfFile("p.lis", "10 3 0 0\n11 1 0 1\n").result, "arc: 10 11 12 11");
  EXPECT_THAT(outcomeOfFile("p.lis", "10 3 0 0\n11 1\n").result,
              HasSubstr("p.lis, line 2: '11 1'"));
  EXPECT_THAT(resultOf("18446744073709551615 2 0 0", {.format = "arc"}), isError("", "runs past"));
}

TEST(Msr, ARequestIsEachPageThatItTouchesOnItsOwnDisk) {
  const std::string text =
      "1,web,0,Read,4095,2,9\n2,web,1,Write,4096,4096,9\n3,db,0,Read,0,1,9\n4,db,0,Read,9,0,9\n";
  EXPECT_EQ(resultOf(text), "msr: web/0/0x0 web/0/0x1 Wweb/1/0x1 db/0/0x0");
  EXPECT_THAT(notesOf(text), HasSubstr("1 row of 0 bytes on line 4"));
  EXPECT_EQ(resultOf("1,web,0,Read,4095,2,9", {.pageSize = 8192}), "msr: web/0/0x0");
  EXPECT_THAT(resultOf(text + "5,db,0,Read,-1,1,9"), isError("Line 5: '-1'", "field 5"));
}

TEST(Csv, SpreadsheetsFormsGiveTheSameTrace) {
  for (const char* text :
       {"time,op,page\n1,R,7\n2,W,0\n3,R,7\n", "Time;OP;Page\r\n1;read;7\r\n2;WRITE;0\r\n3;r;7",
        "op\tblock\nR\t7\nW\t0\nR\t7\n", "lbn,op\n7,28\n0,2a\n7,28\n", "Page\n7\nW0\n7\n",
        "\"key\",\"op\",\"why\"\n\"7\",\"R\",\"a, \"\"b\"\"\nc\"\n0,W,\n7,R,\n",
        "Results of lab 3,,\n,,\nid,op,Page Number\n1,R,7\n,,\n\n2,W,0\n3,R,7\n,,\n",
        "sep=;\nop;page\nR;7,0\nW;0,0\nR;7,0\n", ",op,page\n0,R,7.0\n1,W,0.0\n2,R,7.0\n",
        "| op | page |\n|:--|--:|\n| R | 7 |\n| W | 0 |\n| R | 7 |\n",
        " op , page \n R , 7 \n W , 0 \n R , 7 \n"}) {
    EXPECT_EQ(resultOf(text), "csv: 7 W0 7") << text;
  }
}

TEST(Csv, TheColumnIsNamedInANoteAndCanBeChosen) {
  const std::string text = "id,page\n1,7\n2,0\n";
  EXPECT_THAT(notesOf(text), AllOf(HasSubstr("column 'page'"), HasSubstr("--column")));
  EXPECT_EQ(resultOf(text, {.column = "ID"}), "csv: 1 2");
  EXPECT_THAT(resultOf("time,pid,op\n1,7,R\n2,7,W\n"), isError("Line 1: No column is named"));
  EXPECT_EQ(resultOf("1,7\n2,0\n", {.column = "2"}), "csv: 7 0");
  EXPECT_THAT(resultOf(text, {.column = "pgae"}), isError("Line 1", "Did you mean 'page'?"));
  EXPECT_THAT(resultOf("alpha,beta\n1,2\n3,4\n"), isError("It is not clear", "--column beta"));
}

TEST(Csv, AnAddressColumnIsGroupedIntoPages) {
  EXPECT_EQ(resultOf("op,address\nR,0x1fff\nW,0x2000\n"), "csv: 0x1 W0x2");
  EXPECT_EQ(resultOf("op,address\nR,199\nW,200\n", {.pageSize = 100}), "csv: 1 W2");
  EXPECT_THAT(notesOf("op,address\nR,199\nW,200\n"), HasSubstr("--page-size"));
}

TEST(Csv, BrokenRowsAreErrors) {
  const std::string good = "op,page\nR,1\nR,2\nR,3\n";
  EXPECT_THAT(resultOf(good + "R,1O\n"), isError("Line 5: '1O'"));
  EXPECT_THAT(resultOf(good + "X,4\n"), isError("Line 5: 'X' is not an operation", "'op'"));
  EXPECT_THAT(resultOf(good + "R,\n"), isError("Line 5: 'R,' has no page"));
  EXPECT_THAT(resultOf(good + "R,1,024\n"), isError("Line 5: 'R,1,024' has 3 cells"));
  EXPECT_THAT(resultOf(good + "R,1.2E+11\n"), isError("Line 5: '1.2E+11'", "rounded"));
  EXPECT_THAT(resultOf(good + "R,\"4\nR,5\n"), isError("Line 5", "quote"));
}

TEST(OracleGeneral, OnlyTheIdCounts) {
  const std::string records =
      oracleRecord(1, 1ULL << 40, 3) + oracleRecord(1, 9, -1) + oracleRecord(2, 1ULL << 40, -1);
  EXPECT_EQ(resultOf(records), "oracle-general: 1099511627776 9 1099511627776");
  EXPECT_THAT(resultOf(records + "12345"), isError("Record 4 has only 5 of its 24 bytes"));
}

TEST(OracleGeneral, RecordsOfSize0AreCountedAndNamed) {
  std::string bytes = oracleRecord(1, 7, -1) + oracleRecord(2, 8, -1);
  bytes[13] = '\0';
  const Outcome outcome = outcomeOf(bytes, {.format = "oracle-general"});
  EXPECT_EQ(outcome.result, "oracle-general: 7 8");
  EXPECT_THAT(outcome.notes, HasSubstr("1 record of size 0"));
}

TEST(BareNumbers, AreOfferedInTheirWidthAndOrderAndNeverAssumed) {
  for (const std::string format : {"u32le", "u32be", "u64le", "u64be"}) {
    const int width = format[1] == '3' ? 4 : 8;
    std::string bytes;
    std::string steps;
    for (std::uint64_t n = 0; n < 60; ++n) {
      const std::uint64_t page = n * n % 997;
      for (int at = 0; at < width; ++at)
        bytes += static_cast<char>(page >> 8 * (format[3] == 'l' ? at : width - 1 - at));
      steps += fmt::format(" {}", page);
    }
    EXPECT_THAT(resultOf(bytes),
                testing::ContainsRegex(
                    "^error: This is binary data[^\n]*\n[^\n]*use --input-format " + format));
    EXPECT_EQ(resultOf(bytes, {.format = format}), fmt::format("{}:{}", format, steps));
    EXPECT_THAT(resultOf(bytes + "x", {.format = format}), isError("Record 61 has only 1 of its"));
  }
  EXPECT_EQ(resultOf("\0\x10\0\0\xff\x2f\0\0"s, {.format = "u32le", .pageSize = 4096}),
            "u32le: 0x1 0x2");
}

TEST(Formats, JsonAndRecordsOfSeveralLinesAreRefusedAsSuch) {
  EXPECT_THAT(resultOf(repeated("{\"page\": 7, \"write\": true}\n", 9)), isError("This is JSON"));
  EXPECT_EQ(resultOf("[\n  7,\n  0,\n  1,\n  2,\n  0,\n  3,\n  0,\n  4\n]\n"),
            "list: 7 0 1 2 0 3 0 4");
  for (const char* record : {"type: read\naddress: 0x1f00\n\n", "0\n1C85\n1\n58B9\n"}) {
    EXPECT_THAT(resultOf(repeated(record, 12)),
                AllOf(isError("Each reference seems to take several lines"),
                      testing::Not(HasSubstr("use --"))));
  }
}

TEST(Formats, OtherFilesAreRefusedAsWhatTheyAre) {
  EXPECT_THAT(resultOf("\x89PNG\r\n\x1a\n"), isError("This is a PNG picture"));
  EXPECT_THAT(resultOf("%PDF-1.4\nstream and more words"), isError("This is a PDF document"));
  EXPECT_THAT(resultOf(std::string(2400, '\0')), isError("This is binary data"));
  std::string noise;
  for (unsigned at = 0; at < 2400; ++at) noise += static_cast<char>(at * at * 2654435761U >> 13);
  EXPECT_THAT(resultOf(noise), isError("This is binary data"));
}

TEST(Formats, AnArchiveWithADamagedHeaderIsAnError) {
  const std::string tar = std::string(257, 'x') + "ustar\0"s + std::string(761, 'x');
  EXPECT_THAT(resultOf(tar), isError("This tar archive is truncated or damaged"));
  EXPECT_THAT(resultOf("PK\3\4"), isError("This zip archive is truncated or damaged"));
}

TEST(Formats, EachCanBeNamedAndReadsItsOwnExample) {
  for (const FormatInfo& format : traceFormats()) {
    const std::string name(format.name);
    std::string example = format.isBinary() ? oracleRecord(1, 7, -1) : std::string(format.example);
    if (name == "fields") example += "\n0x404: R 0x7ff8";
    if (name == "csv") example += "\n1,R,7";
    EXPECT_THAT(resultOf(example, {.format = name}), StartsWith(name + ": "));
  }
  EXPECT_THAT(resultOf("1", {.format = "dinreo"}), isError("", "Did you mean 'dinero'?"));
}

TEST(Formats, AnOptionWithoutEffectIsNamed) {
  EXPECT_THAT(notesOf("A B", {.pageSize = 10}), HasSubstr("leave out --page-size"));
  EXPECT_THAT(notesOf("1 2", {.format = "list", .column = "a"}), HasSubstr("leave out --column"));
}

TEST(TellingApart, ListFromLab) {
  EXPECT_EQ(resultOf("4 7 0 1 7"), "list: 4 7 0 1 7");
  EXPECT_EQ(resultOf("4\n7\n0\n1\n7\n"), "list: 4 7 0 1 7");
  EXPECT_EQ(notesOf("5 6 7 5 8 9"), "");
  EXPECT_THAT(notesOf("8 7 0 1 7 2 0 3 0"), HasSubstr("--input-format lab"));
  EXPECT_THAT(notesOf("4\n7 0 1 7"), HasSubstr("--input-format list"));
  EXPECT_EQ(resultOf("5\n7 0 1 7"), "list: 5 7 0 1 7");
  EXPECT_THAT(notesOf("5\n7 0 1 7"), HasSubstr("--lines 2.."));
  EXPECT_THAT(resultOf("100" + repeated(" 5", 100)), StartsWith("list: 100 5"));
  EXPECT_THAT(resultOf("101" + repeated(" 5", 101)), StartsWith("lab: 5"));
  EXPECT_THAT(resultOf("101" + repeated("\n5", 101)), StartsWith("lab: 5"));
  EXPECT_THAT(resultOf("101" + repeated("\n5", 102)), StartsWith("list: 101 5"));
  EXPECT_THAT(resultOf("200\n" + repeated("5 ", 203)), StartsWith("list: 200 5"));
}

TEST(TellingApart, ListFromAnotherCoursesHeader) {
  EXPECT_THAT(notesOf("5 3\n7 0 1 2 0"), HasSubstr("'5 3' was read as pages, but 5 pages follow"));
  EXPECT_THAT(notesOf("3\n5\n7 0 1 2 0"), HasSubstr("'3 5' was read as pages"));
  EXPECT_EQ(notesOf("4 3\n7 0 1 2 0"), "");
}

TEST(TellingApart, ListFromAddress) {
  EXPECT_EQ(resultOf("abcd R\nbeef W\n"), "address: 0xa W0xb");

  EXPECT_EQ(resultOf("5 R\n6 W\n"), "list: 5 W6");
  EXPECT_EQ(resultOf("R A\nW B\n"), "list: A WB");
  EXPECT_EQ(resultOf("a1 b2 c3f"), "list: a1 b2 c3f");
  EXPECT_EQ(resultOf("10001000 R\n20002000 W\n"), "list: 10001000 W20002000");
  EXPECT_EQ(resultOf("001000 002000"), "list: 1000 2000");
  EXPECT_EQ(resultOf("0001000 0002000"), "address: 0x1 0x2");
  EXPECT_EQ(resultOf("1000 2a00"), "address: 0x1 0x2");
  EXPECT_THAT(notesOf("0x1000 0x2a00 0x2a01"), HasSubstr("--input-format list"));
  EXPECT_EQ(resultOf("0100 W432 0101", {.pageSize = 100}), "list: 1 W4 1");
  EXPECT_EQ(resultOf(repeated("250\n", 2000), {.pageSize = 100}), "list:" + repeated(" 2", 2000));
}

TEST(TellingApart, ATypoInLongNumbersFromAddress) {
  EXPECT_THAT(resultOf(repeated("1024 2048\n", 15) + "10e4"),
              isError("Line 16: '10e4'", "--input-format address"));
}

TEST(TellingApart, ListFromDineroAndArc) {
  EXPECT_EQ(resultOf("1 2\n3 4\n0 1\n"), "list: 1 2 3 4 0 1");
  EXPECT_EQ(resultOf("2 4000\n0 5000\n"), "list: 2 4000 0 5000");
  EXPECT_THAT(notesOf("2 4000\n0 5000\n"), HasSubstr("--input-format dinero"));
  EXPECT_EQ(resultOf("10 3 0 0\n11 1 0 1\n"), "list: 10 3 0 0 11 1 0 1");
  EXPECT_THAT(notesOf("10 3 0 0\n11 1 0 1\n"), HasSubstr("--input-format arc"));
}

TEST(TellingApart, AProcessNumberFromADineroLabel) {
  EXPECT_EQ(resultOf("1 0041f7a0 R\n2 0042f7a0 W\n"), "fields: 0x41f W0x42f");
  std::string turns;
  for (int row = 0; row < 30; ++row)
    turns += fmt::format("{} 7f0{}0a0\n", 1 + row / 5 % 3, row % 4);
  EXPECT_THAT(resultOf(turns), StartsWith("fields: 1/0x7f00 1/0x7f01 "));
}

TEST(TellingApart, ListFromWords) {
  EXPECT_EQ(resultOf("a b c a"), "list: a b c a");
  EXPECT_EQ(resultOf("face bead added face"), "words: face bead added face");
  EXPECT_EQ(resultOf("In 1865, Alice saw 3 cats."), "words: In 1865, Alice saw 3 cats.");
  EXPECT_EQ(notesOf("In 1865, Alice saw 3 cats."), "");
  EXPECT_EQ(resultOf("write ant read bee"), "list: Want bee");
  EXPECT_EQ(resultOf("w:ant bee cat ant"), "list: Want bee cat ant");
  for (const char* text : {"ant bee flush ant", "[ant bee ant]", "ant bee ant # zoo"}) {
    EXPECT_EQ(resultOf(text), "words: "s + text);
    EXPECT_THAT(notesOf(text), HasSubstr("--input-format list")) << text;
  }
}

TEST(TellingApart, ListFromCsv) {
  EXPECT_EQ(resultOf("7,0,1\n2,0,3\n"), "list: 7 0 1 2 0 3");
  EXPECT_EQ(resultOf("Pages\n7,0,1\n2,0,3\n"), "list: 7 0 1 2 0 3");
  EXPECT_EQ(resultOf("page,7,0,1,2\n"), "list: 7 0 1 2");
  EXPECT_THAT(notesOf("1,7\n2,0\n3,1\n"), HasSubstr("--fields ignore,page"));
  EXPECT_THAT(notesOf("10,7\n25,0\n31,1\n47,7\n52,0\n"), HasSubstr("--fields ignore,page"));
  EXPECT_EQ(notesOf("1 2\n3 4\n5 6\n7 8\n9 10\n"), "");
  EXPECT_EQ(resultOf("1,R,7\n2,W,0\n"), "fields: 7 W0");
  EXPECT_EQ(resultOf("1,R,7\n2,W,0\n", {.column = "3"}), "csv: 7 W0");
}

TEST(TellingApart, MsrFromCsv) {
  const std::string row = "1,web,0,Read,8192,512,9\n";
  EXPECT_EQ(resultOf("Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n" + row),
            "msr: web/0/0x2");
  EXPECT_EQ(resultOf("time,host,disk,op,block,size,latency\n" + row), "csv: 8192");
}

TEST(TellingApart, LackeyFromLoadsAndStores) {
  EXPECT_EQ(resultOf(" L 10,1\n M 1020,1\n"), "lackey: 0x0 W0x1");
  EXPECT_EQ(resultOf("L 0x10 1\nS 0x1020 1\n"), "address: 0x0 W0x1");
}

TEST(Limits, ReferencesUpToTheLimitAreReadAndOneMoreIsRefused) {
  const auto check = [](const std::string& header, const std::string& row, const char* format) {
    const ReadOptions options{.format = format, .maxReferences = 5000};
    EXPECT_THAT(resultOf(header + repeated(row, 5000), options), StartsWith(format + ": "s));
    EXPECT_THAT(outcomeOfFile("big", header + repeated(row, 5001), options).result,
                AllOf(HasSubstr("/big"), HasSubstr("limit of 5,000 references; --max-references")));
  };
  check("", "7\n", "list");
  check("", "W7 sync\n", "list");
  check("", "word ", "words");
  check("", "0041f7a0 R\n", "address");
  check("", " L 10,1\n", "lackey");
  check("", "2 408ed4\n", "dinero");
  check("", "9 1 0 0\n", "arc");
  check("", "1,web,0,Read,0,512,9\n", "msr");
  check("page\n", "7\n", "csv");
  check("", oracleRecord(1, 7, -1), "oracle-general");
  EXPECT_EQ(resultOf("3 1 4\n7 0 1 7", {.maxReferences = 4}), "lab: 7 0 1 7");
  EXPECT_THAT(resultOf("3 1 4\n7 0 1 7", {.maxReferences = 3}), isError("", "--max-references"));
}

TEST(Limits, ANameMayHaveOneMebibyte) {
  const std::string name(maxNameBytes, 'x');
  for (const std::string format : {"list", "words", "csv"}) {
    const std::string header = format == "csv" ? "key\n" : "";
    EXPECT_TRUE(resultOf(header + name, {.format = format}) == fmt::format("{}: {}", format, name));
    EXPECT_THAT(resultOf(header + name + "x\n", {.format = format}), isError("", "limit of 1 MiB"));
  }
}

}  // namespace
}  // namespace clockhand::test
