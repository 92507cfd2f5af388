// Programs in C as traces, through the commands. The figures are worked by hand.

#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

std::string addressesOf(const std::string& code) {
  return columnsOf("steps - -p lru -n 1", "address", code);
}

std::string refusalOf(const std::string& code) {
  const Finished done = runClockhand({"run", "-", "-p", "lru", "-n", "1"}, code);
  return done.status == 0 ? "It ran." : done.err;
}

constexpr const char* sums =
    "int a[8][8], b[8][8];\nfor (i = 0; i < 8; i++)\n  for (j = 0; j < 8; j++)\n"
    "    sum += a[i][j] + b[j][i];\n";

TEST(Programs, TheLeftSideOfACompoundAssignmentIsReadFirstAndWrittenLast) {
  EXPECT_EQ(columnsOf("steps - -p lru -n 1", "element,op,address",
                      "short x[3] @ 0x10; double y[2]; x[1] += y[1]; y[0] = x[2];"),
            "x[1],read,18 y[1],read,32 x[1],write,18 x[2],read,20 y[0],write,24");
}

TEST(Programs, CodeIsReadAsQuestionsPrintIt) {
  EXPECT_EQ(addressesOf("#include <stdio.h>\r\nint f(int v[3]) {\r\n  int k = 3;\r\n"
                        "  while (k) s += v[--k];\r\n  return s;\r\n}\r\n"),
            "8 4 0");
  EXPECT_EQ(addressesOf("int n = 2; char a[n * 3], b[1]; b[0] = 1;"), "6");
  EXPECT_EQ(addressesOf("#de\ufb01ne N 4\n\ufb02oat\u00a0a[N]; a[N \u2212 1] = 0.5f;"), "12");
  EXPECT_EQ(addressesOf("typedef struct { char c; int v; } P; P p[2] @ 100H; p[1].v = 0;"), "268");
  EXPECT_EQ(addressesOf("int[4][8] data; data[1][2] = 0;"), "40");
  EXPECT_EQ(addressesOf("int[4,8] data; int[,] b = new int[2, 2]; data[1,2] = b[1, 1];"), "140 40");
  EXPECT_EQ(addressesOf("int x[2] @ 64; void f(int x[2]) { x[1] = 0; }"), "68");
  EXPECT_EQ(addressesOf("int A[][] = new int[4][8]; short[] B = new short[2]; B[1] = A[1][0];"),
            "32 130");
  EXPECT_EQ(addressesOf("int a［4］；\n……\nfor（i＝1；i＜3；i＋＋）a［i］＝0；"), "4 8");
}

TEST(Programs, AnArrayOfNumbersAloneIsAListOfPages) {
  for (const std::string start : {"int refs[] =", "int refs[4] =", "int[] refs ="})
    EXPECT_EQ(columnsOf("steps - -p lru -n 1", "page", start + " { 7, 0, 1, 2 };"), "7 0 1 2");
  EXPECT_EQ(addressesOf("int a[4] = { 7, 0, 1, 2 }; a[3] = a[1];"), "4 12");
}

TEST(Programs, AnAddressInACommentMustBeWhereAnArrayStarts) {
  for (const std::string comment :
       {"// starts at 0x1000", "/* 起始地址为0080 00C0H */", "// a is at 80", "// at address 320"})
    EXPECT_THAT(refusalOf("int a[4]; " + comment + "\na[0] = 1;"), HasSubstr("after its size"));
  for (const std::string arrays :
       {"int a[4] @ 0x20; // 0x20\nint b[4]; // 0x40", "int a[4]; // 0x10\nint b[4]; // 0x0",
        "// b at 0x0, a at 0x10\nint a[4], b[4];"})
    EXPECT_THAT(refusalOf(arrays + "\na[0] = 1;"), HasSubstr("after its size"));
  EXPECT_EQ(
      addressesOf("int a[4], b[4]; // a at 0, b at 0x10, 16 bytes each\nb[0] = 1; // start at 1"),
      "16");
  EXPECT_EQ(addressesOf("int a[4] @ 32; // not at 0x10\na[0] = 1;"), "32");
}

TEST(Programs, EachArrayHasItsOwnCounts) {
  EXPECT_EQ(
      columnsOf("run - -p lru -n 4 --block-size 16 --by-array", "array,references,misses", sums),
      "a,64,16 b,64,64");
}

TEST(Programs, TwoAreComparedInOneChart) {
  const ScratchFolder folder;
  const std::string first = folder.write("sums.c", sums);
  const std::string second = folder.write("fill.c", "int a[8]; for (i = 0; i < 8; i++) a[i] = 0;");
  EXPECT_EQ(columnsOf("chart --kind bars -p lru -n 4 --block-size 16 " + shellQuoted(first) + " " +
                          shellQuoted(second),
                      "sums.c_hit_ratio,fill.c_hit_ratio"),
            "0.375000,0.750000");
}

TEST(Programs, WhatCannotBeFollowedIsRefusedWithItsLine) {
  const std::pair<std::string, std::string> cases[] = {
      {"a[a[0]] = 1;", "The index in 'a[a[0]]' depends on"},
      {"if (a[0] > 1) a[1] = 0;", "The condition depends on"},
      {"float x = 0.5; while (x < 1) a[0]++;", "The condition depends on"},
      {"for (i = 0; i <= 4; i++) a[i] = 0;", "an index is 4, but it must be from 0 to 3"},
      {"int b[2^10];", "^ is not a power"},
      {"a[0, 1] = 0;", "does not fit the array's declaration"},
      {"void f(int n, point *p) {}", "Pointers cannot be followed"},
      {"void f(int a[5]) { a[0] = 0; }", "declared above with another size"},
      {"for (i = 0; i < 4; i += stride) s++;", "gives no value to stride"},
      {"a[-1] = 0;", "an index is -1"},
      {"int *p = a;", "Pointers cannot be followed"},
      {"a[0] = f(1);", "A call cannot be followed"},
      {"a[1 / i] = 0;", "divides by zero"},
      {"for (;;) i++;", "100,000,000 statements"},
      {"b[0][1] = 1;", "with its type and size: int b[100][100];"},
      {"a[0] = 1; ... a[3] = 1;", "The dots may stand for references"},
      {"int b[4] @ 8;", "a and b overlap"},
      {"int n = 2; n++; int b[n];", "must be a constant"},
      {"How many misses?", "Give only code in C"},
      {"a[" + std::string(300, '(') + "0" + std::string(300, ')') + "] = 0;", "more than 200 deep"},
      {"#define X X\n a[X] = 0;", "without end"}};
  for (const auto& [code, message] : cases) {
    EXPECT_THAT(refusalOf("int a[4];\n" + code + "\n"),
                testing::AllOf(HasSubstr("line 2: "), HasSubstr(message)));
  }
  EXPECT_THAT(runClockhand({"run", "-", "--max-references", "5000", "-p", "lru", "-n", "1"},
                           "int a[1];\nwhile (1) a[0] = 0;")
                  .err,
              HasSubstr("line 2: The program goes over the limit of 5,000 references"));
}

TEST(Programs, SizeofMeasuresTypesArraysAndRows) {
  EXPECT_EQ(
      addressesOf(
          "short m[3][5]; char c[99] @ 1000; c[sizeof(int)] = c[sizeof m] + c[sizeof(m[0])];"),
      "1030 1010 1004");
  EXPECT_THAT(refusalOf("char c[9]; c[sizeof(1 + 1)] = 0;"), HasSubstr("sizeof needs a type"));
}

TEST(Programs, ALoopThatNeverEndsIsRefusedAtTheLimit) {
  EXPECT_THAT(refusalOf("int a[2]; for (;;) a[0] = a[1];"), HasSubstr("The program goes"));
}

}  // namespace
}  // namespace clockhand::test
