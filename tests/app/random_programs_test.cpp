// Seeded programs run twice: by Clockhand, and compiled as C++ with arrays that record each access.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "core/base/random.h"
#include "tests/support/process.h"

namespace clockhand::test {
namespace {

// C++ leaves the order of operands open, so a value collects its reads, and a store prints them.
constexpr std::string_view recorder = R"(
#include <cstdio>
#include <string>
const char* base;
std::string access(const char* op, const void* cell) {
  return op + std::to_string(static_cast<const char*>(cell) - base) + "\n";
}
struct Value {
  Value(long) {}
  Value(std::string made) : reads(made) {}
  std::string reads;
};
Value operator+(Value left, Value right) { return left.reads + right.reads; }
Value operator*(Value left, Value right) { return left.reads + right.reads; }
template <class T> struct Cell {
  operator Value() const { return access("read,", this); }
  void operator=(Value value) { std::printf("%s%s", value.reads.c_str(), access("write,", this).c_str()); }
  void operator=(const Cell& other) { *this = Value(other); }
  void operator+=(Value value) { *this = Value(*this) + value; }
  void operator++(int) { *this += 1; }
  T held;
};
#define CELL(T) Cell<T>
)";

class RandomProgram {
 public:
  explicit RandomProgram(std::uint64_t seed) : random_(seed) {
    declarations = fmt::format("struct S {{ {} x; {} y[3]; {} z; }};\n", cell(), cell(), cell());
    declarations += fmt::format("{} a[7];\n{} b[5][3], c[2][3][4];\n", cell(), cell());
    declarations += "struct S s[4];\n";
    for (const char* name : {"p", "q", "r"}) {
      const auto type = pick({"int", "unsigned", "long", "short", "unsigned char", "signed char",
                              "unsigned long", "unsigned short"});
      body += fmt::format("{} {} = {};\n", type, name, random_.below(100));
    }
    body += "int i0 = 0, i1 = 0, i2 = 0;\na[0] = 0;\n";
    for (int count = 0; count < 5; ++count) body += statement(0, false);
  }

  std::string declarations;  // The type of each element stands in CELL( ).
  std::string body;

 private:
  std::string pick(std::initializer_list<const char*> choices) {
    return std::data(choices)[random_.below(choices.size())];
  }
  std::string cell() {
    return "CELL(" + pick({"char", "short", "int", "long", "float", "double"}) + ")";
  }

  std::string number(int depth = 3) {
    if (depth == 0 || random_.below(6) == 0)
      return pick({"p", "q", "r", "i0", "i1", "i2", "K", "3", "0x1f", "017", "40000", "5u", "9L"});
    const std::string left = number(depth - 1);
    const std::string right = number(depth - 1);
    switch (random_.below(8)) {
      case 0:
        return fmt::format("(({}) {} ((({}) & 7) + 1))", left, pick({"/", "%", "<<", ">>"}), right);
      case 1:
        return fmt::format("{}({})", pick({" -", "~", "!", "(char)", "(unsigned)"}), left);
      case 2:
        return fmt::format("({} ? {} : {})", number(depth - 1), left, right);
      default:
        return fmt::format(
            "{} {} {}", left,
            pick({"+", "-", "*", "+", "-", "*", "&", "|", "^", "<", ">=", "==", "!=", "&&", "||"}),
            right);
    }
  }

  std::string index(int extent) {
    return fmt::format("[(({0}) % {1} + {1}) % {1}]", number(), extent);
  }

  std::string element() {
    const std::string elements[] = {
        "a" + index(7), "b" + index(5) + index(3), "c" + index(2) + index(3) + index(4),
        "s" + index(4) + pick({".x", ".z"}), "s" + index(4) + ".y" + index(3)};
    return elements[random_.below(std::size(elements))];
  }

  std::string block(int depth, bool inLoop) {
    std::string text = "{\n";
    for (auto count = random_.below(3) + 1; count > 0; --count)
      text += statement(depth + 1, inLoop);
    return text + "}\n";
  }

  std::string statement(int depth, bool inLoop) {
    const auto rounds = random_.below(5) + 1;
    switch (random_.below(depth < 3 ? 11 : 5)) {
      case 0:
        return fmt::format("{} {} {};\n", pick({"p", "q", "r"}),
                           pick({"=", "+=", "-=", "*=", "^=", "|="}), number());
      case 1:
        return pick({"p++;\n", "--q;\n", "a[r++ & 3]++;\n", "b[--p & 3][q-- & 1] += 2;\n"});
      case 2:
        if (inLoop) return fmt::format("if ({}) {};\n", number(1), pick({"break", "continue"}));
        [[fallthrough]];
      case 3:
        return fmt::format("{} {} {};\n", element(), pick({"=", "+="}), element());
      case 4:
        return fmt::format("{} {} {} + {} * {};\n", element(), pick({"=", "+="}), element(),
                           element(), element());
      case 5:
        return fmt::format("if ({}) {} else {}", number(), block(depth, inLoop),
                           block(depth, inLoop));
      case 6:
        return fmt::format("i{0} = {1}; while (i{0}-- > 0) {2}", depth, rounds, block(depth, true));
      case 7:
        return fmt::format("i{0} = 0; do {2} while (++i{0} < {1});\n", depth, rounds,
                           block(depth, true));
      default:
        return fmt::format("for ({3}i{0} = 0; i{0} <= {1}; i{0} += {4}) {2}", depth, rounds,
                           block(depth, true), pick({"", "int "}), random_.below(2) + 1);
    }
  }

  Random random_;
};

TEST(RandomPrograms, MakeTheAccessesOfTheCompiledCode) {
  constexpr int programs = 60;
  const std::string constant = "#define K 2 + 5\n";
  const ScratchFolder folder;
  std::string compiled = std::string(recorder) + constant;
  std::string calls;
  for (int seed = 0; seed < programs; ++seed) {
    const RandomProgram program(seed);
    folder.write(fmt::format("{}.c", seed), constant + program.declarations + program.body);
    compiled +=
        fmt::format("struct P{0} {{\n{1}void run() {{\nbase = (char*)this;\n{2}}}\n}} p{0};\n",
                    seed, program.declarations, program.body);
    calls += fmt::format("std::puts(\"{0}\"); p{0}.run();\n", seed);
  }
  folder.write("all.cpp", compiled + "int main() {\n" + calls + "}\n");

  const Finished done = runShell(fmt::format(
      R"(set -e -o pipefail; cd {}
      {} -std=c++20 -fwrapv -fsigned-char -w all.cpp -o all && ./all > expected
      for seed in $(seq 0 {}); do
        echo $seed
        sed -E 's/CELL\((\w+)\)/\1/g' $seed.c | clockhand steps - -q -p lru -n 1 --format csv |
          awk -F, 'NR == 1 {{ for (i = 1; i <= NF; i++) at[$i] = i; next }} {{ print $at["op"] "," $at["address"] }}'
      done > found
      diff expected found | head -20; wc -l < found)",
      shellQuoted(folder.path()), shellQuoted(CLOCKHAND_COMPILER), programs - 1));
  ASSERT_EQ(done.status, 0) << done.out << done.err;
  EXPECT_GT(std::stoi(done.out), 100 * programs);
}

}  // namespace
}  // namespace clockhand::test
