#include <gmock/gmock.h>

#include "tests/app/commands.h"

namespace clockhand {
namespace {

using test::Commands;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Commands, RunGivesRowsInTheOrderOfThePoliciesAndThenTheSizes) {
  EXPECT_EQ(
      shell("clockhand run --refs '1 2 3 4 1 2 5 1 2 3 4 5' -p lru,fifo -n 4,3 --format csv").out,
      "policy,frames,references,hits,misses,hit_ratio,cold_misses,evictions,write_backs\n"
      "lru,4,12,4,8,0.333333,5,4,0\nlru,3,12,2,10,0.166667,5,7,0\n"
      "fifo,4,12,2,10,0.166667,5,6,0\nfifo,3,12,3,9,0.250000,5,6,0\n");
}

TEST_F(Commands, RunNamesSeveralTraces) {
  folder.write("=1+1", "1 2 1");
  folder.write("a,b", "1 2 3");
  EXPECT_EQ(shell("clockhand run =1+1 a,b -p lru -n 2 --format csv | cut -c-16").out,
            "trace,policy,fra\n'=1+1,lru,2,3,1,\n\"a,b\",lru,2,3,0,\n");
  EXPECT_EQ(shell("clockhand run =1+1 a,b -p lru,min -n 2 --pivot --format csv").out,
            "trace,frames,lru,min\n'=1+1,2,0.333333,0.333333\n\"a,b\",2,0.000000,0.000000\n");
}

TEST_F(Commands, WhatIsLeftOutIsNamed) {
  EXPECT_THAT(shell("clockhand run --refs '1 2'").out,
              HasSubstr("By default: -p fifo,lru,min,clock,second-chance -n 3."));
  folder.write("lab.in", "2\n1\n5\n1 2 1 3 1\n");
  const auto fromHeader = shell("clockhand run lab.in --format csv");
  EXPECT_THAT(fromHeader.out, HasSubstr("\nlru,2,5,2,3,"));
  EXPECT_THAT(fromHeader.err, HasSubstr("From lab.in: -p lru -n 2."));
  EXPECT_THAT(shell("clockhand steps lab.in -p fifo").out, StartsWith("FIFO, 2 frames\n"));
  EXPECT_EQ(shell("clockhand run lab.in --format csv --quiet").err, "");
}

TEST_F(Commands, APreloadIsNotCounted) {
  EXPECT_THAT(shell("clockhand run --refs '1 4' --preload '1 W2 3' -p clock:bits=101:hand=2 -n 3 "
                    "--format csv")
                  .out,
              HasSubstr("\nclock:bits=101:hand=2,3,2,1,1,0.500000,1,1,1\n"));
}

TEST_F(Commands, AWorkingSetHasNoCeilingUnlessOneIsGiven) {
  EXPECT_THAT(shell("clockhand run --refs '1 2 3 4 5' -p ws,lru --format csv").out,
              AllOf(HasSubstr("write_backs,mean_resident\n"),
                    HasSubstr("\nworking-set,,5,0,5,0.000000,5,1,0,2.800000\n"),
                    HasSubstr("\nlru,3,5,0,5,0.000000,5,2,0,2.400000\n")));
}

TEST_F(Commands, MistakesAreNamedAndPrintNothing) {
  struct Mistake {
    std::string arguments;
    int status;
    std::string words;
  };
  folder.write("in.txt", "1 2 3");
  for (const Mistake& mistake :
       std::vector<Mistake>{{"run in.txt --format cvs", 2, "'csv'"},
                            {"run in.txt -o t.docx", 2, "t.docx"},
                            {"run in.txt -o in.txt", 2, "is the input"},
                            {"run in.txt -o none/t.csv", 1, "none/t.csv"},
                            {"run in.txt -o .", 1, "folder"},
                            {"run in.txt -o /dev/full", 1, "/dev/full: No space"},
                            {"run in.txt --dpi 100", 2, "for a picture"},
                            {"run in.txt -o t.png --width nan", 2, "1 to 500 cm"},
                            {"run in.txt -o t.png --width 400 --dpi 2400", 1, "too large"},
                            {"run in.txt -n 1..2000000 -p lru", 2, "1,000,000"},
                            {"steps in.txt -p lru,fifo -n 1..17", 2, "at most 32 tables"},
                            {"steps in.txt --from 4", 2, "1 to 3"},
                            {"steps in.txt --from 3 --to 2", 2, "--to"},
                            {"steps in.txt -p two-level-mru:l1=5 -n 2", 2, "l1"}}) {
    const auto done = shell("clockhand " + mistake.arguments);
    EXPECT_EQ(done.status, mistake.status) << mistake.arguments;
    EXPECT_THAT(done.err, HasSubstr(mistake.words)) << mistake.arguments;
    EXPECT_EQ(done.out, "") << mistake.arguments;
  }
  EXPECT_EQ(shell("ls -A; cat in.txt").out, "in.txt\n1 2 3");
}

}  // namespace
}  // namespace clockhand
