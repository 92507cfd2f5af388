// Whole processes, against `wc -w` on the same file and against each other.

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/policy/registry.h"
#include "core/trace/lab_input.h"
#include "tests/bench/parts.h"
#include "tests/bench/report.h"
#include "tests/bench/timed_process.h"

namespace clockhand::bench {
namespace {

struct Target {
  double words = 0;  // In units of W, the time that `wc -w` takes.
  double megabytes = 0;
  double seconds = 0;
};

CommandLine clockhand(CommandLine arguments) {
  arguments.insert(arguments.begin(), builtProgram("clockhand"));
  return arguments;
}

CommandLine run(std::string_view policies,
                const std::string& sizes = std::to_string(workloadFrames)) {
  return clockhand({"run", "--format", "csv", "-p", std::string(policies), "-n", sizes});
}

CommandLine lab(std::size_t algorithm) {
  return clockhand({"lab", "--algorithm", std::to_string(algorithm)});
}

std::string everyPolicy() {
  std::vector<std::string_view> names;
  for (const PolicyInfo* policy : allPolicies()) names.push_back(policy->name);
  return fmt::format("{}", fmt::join(names, ","));
}

std::string labPolicies() {
  return fmt::format("{}", fmt::join(labPolicyNames, ","));
}

// In W, for a run on the Zipf trace.
double targetOf(const std::string& policy) {
  const std::set<std::string> ranked{"min", "nru", "aging"};
  if (policy == "lru") return 0.35;
  if (ranked.contains(policy)) return 1.5;
  // The families of the course and of its textbook.
  for (const PolicyFamily& family : policyFamilies().first(2)) {
    if (std::ranges::count(family.policies, policy, &PolicyInfo::name) > 0) return 1.2;
  }
  return 2.5;
}

LiveTable timeTable(const std::string& heading) {
  return LiveTable({heading, "time", "CPU time", "against `wc -w`", "peak memory"});
}

class CommandBench {
 public:
  CommandBench(const Inputs& inputs, const Filter& wanted) : inputs_(inputs), wanted_(wanted) {}

  void zipfTrace() {
    times_ = timeTable("on the Zipf trace");
    const auto add = [&](const std::string& name, const CommandLine& command,
                         const Target& target) {
      if (wanted_(name)) addBelowBaseline(name, command, inputs_.trace(), target);
    };
    if (const std::string name = "baseline: `std::list` and `std::unordered_map` LRU";
        wanted_(name)) {
      const CommandLine plain{builtProgram("plain_lru")};
      if (cost(plain, inputs_.trace()).output != cost(lab(1), inputs_.trace()).output) {
        throw std::runtime_error("The baseline and `clockhand lab` disagree.");
      }
      add(name, plain, {});
    }
    for (std::size_t algorithm = 0; algorithm < labPolicyNames.size(); ++algorithm) {
      const std::string_view policy = labPolicyNames[algorithm];
      add(fmt::format("`lab`: {}", policy), lab(algorithm),
          policy == "min" ? Target{1.5, 130} : Target{1.2, 80});
    }
    for (const std::string& policy : measuredPolicies()) {
      add(fmt::format("`run`: {}", policy), run(policy), {targetOf(policy)});
    }
    add("sweep: lru at sizes 1 to 2048", run("lru", "1..2048"), {1.5});
    add("sweep: min at sizes 1 to 2048", run("min", "1..2048"), {12});
    add("sweep: the five lab policies at 64 sizes", run(labPolicies(), "32..2048:32"), {30});
    add("`chart` of the five lab policies", chart({"-p", labPolicies()}), {6});
    const std::string table = inputs_.folder().write(
        "table.csv", "page,loaded,last used,R\n7919,3,9,1\n15838,1,12,0\n23757,2,5,1\n");
    add("the same from a starting table", chart({"-p", labPolicies(), "--start", table}), {7});
    add("`chart -p arc,lfu,esc,sieve`", chart({"-p", "arc,lfu,esc,sieve"}), {12});
    add("`chart -p lru:ways=4`", chart({"-p", "lru:ways=4"}), {4});
    add("`chart -p lru --tlb 64`", chart({"-p", "lru", "--tlb", "64"}), {});
    add("`chart --kind resident`", chart({"--kind", "resident"}), {4});
    add("`disk`", clockhand({"disk", "--blocks", "1000000"}), {4});
    add("`explain`, of misses that nothing gives",
        clockhand({"explain", "-p", "clock", "-n", "2048", "--misses", "4000000"}), {4});
  }

  void programTrace() {
    times_ = timeTable("on the program trace");
    const auto add = [&](const std::string& name, const CommandLine& command, double target,
                         Layout layout = Layout::addresses) {
      if (!wanted_("program: " + name)) return;
      const auto row =
          layout == Layout::addresses ? &CommandBench::addBelowBaseline : &CommandBench::addTime;
      (this->*row)("program: " + name, command, inputs_.program(layout), {target});
    };
    const CommandLine lru = run("lru", "44");
    CommandLine byFields = lru;
    byFields.insert(byFields.end(), {"--fields", "ignore,op:0=read:1=write,address:hex"});
    add("lru, from lines like `0041f7a0 R`", lru, 0.35);
    add("lru, from lines like `W1055`", lru, 1.5, Layout::list);
    add("lru, from CSV", lru, 1.5, Layout::csv);
    add("lru, through `--fields`", byFields, 1.5, Layout::fields);
    add("lru:ways=4 with a second level",
        clockhand({"run", "--format", "csv", "-p", "lru:ways=4", "-n", "64", "--next-level",
                   "lru:size=512:ways=8"}),
        1.2);
    add("lru with a TLB",
        clockhand({"run", "--format", "csv", "-p", "lru", "-n", "512", "--tlb", "16"}), 1.2);
    add("the five lab policies at 64 sizes from 44 to 2816", run(labPolicies(), "44..2816:44"), 5);
    add("the five lab policies at sizes 1 to 64", run(labPolicies(), "1..64"), 5);
    add(fmt::format("min at sizes 1 to {}", programPages),
        run("min", fmt::format("1..{}", programPages)), 4);
    add("`chart` with no options, to a picture", chart({}), 1.5);
  }

  void matrixProduct() {
    times_ = timeTable("on a program in C");
    const std::string file =
        inputs_.folder().write("product.c", R"(int a[256][256], b[256][256], c[256][256];
      for (i = 0; i < 256; i++) for (j = 0; j < 256; j++) for (k = 0; k < 256; k++)
        c[i][j] += a[i][k] * b[k][j];)");
    for (const std::string policy : {"lru", "lru:ways=8"}) {
      const std::string name = "a product of 256 × 256 matrices: " + policy;
      if (!wanted_(name)) continue;
      CommandLine command = run(policy, "32KB");
      command.insert(command.end(), {"--block-size", "64"});
      const Cost& measured = cost(command, file);
      times_.add({name, beside(measured.seconds, 3, "s", 2), beside(measured.cpuSeconds, 3, "s"),
                  "", beside(measured.megabytes, 0, "MB")});
    }
  }

  void words() {
    times_ = timeTable("on a text");
    if (const std::string name = "`words 2 1000 2000` on 3 MB"; wanted_(name)) {
      addTime(name, clockhand({"words", "2", "1000", "2000"}), inputs_.prose(), {.seconds = 0.1});
    }
  }

  void longPipes() {
    LiveTable table({"references", "time", "peak memory"});
    for (const int millions : {5, 50, 500}) {
      const std::string name = fmt::format("{} million through a pipe", millions);
      if (!wanted_(name)) continue;
      const std::string script =
          fmt::format("yes 1 2 3 4 5 | head -n {} | \"$0\" run - -p fifo -n 3", millions * 200'000);
      const Cost& measured = cost({"sh", "-c", script}, builtProgram("clockhand"));
      table.add({name, beside(measured.seconds, 2, "s"), beside(measured.megabytes, 0, "MB")});
    }
  }

  // From the trace's file to the figure's.
  void charts() {
    const std::string figure = inputs_.folder().path("chart.svg");
    const std::string frames = std::to_string(workloadFrames);
    const std::pair<const char*, CommandLine> kinds[] = {{"map", {"-n", frames, "-p", "fifo,lru"}},
                                                         {"reuse", {"-n", frames}},
                                                         {"working-set", {"-n", frames}},
                                                         {"causes", {"-n", frames}}};
    for (const auto& [kind, flags] : kinds) {
      const std::string name = fmt::format("`chart --kind {}`", kind);
      if (!wanted_(name)) continue;
      CommandLine command = clockhand({"chart", "--kind", kind, "-o", figure});
      command.insert(command.end(), flags.begin(), flags.end());
      const Cost& measured = cost(command, inputs_.trace());
      const auto bytes = static_cast<double>(std::filesystem::file_size(figure));
      charts_.add({name, beside(measured.seconds, 2, "s", 2), beside(measured.cpuSeconds, 2, "s"),
                   beside(bytes / 1e6, 2, "MB", 2)});
    }
  }

  void allWrites() {
    for (const std::string policy : {"esc", "esc:search=two-lap"}) {
      const std::string name = fmt::format("all writes: {} against clock", policy);
      if (!wanted_(name)) continue;
      const std::string file = inputs_.trace(Shape::writes);
      addRatio(name, cost(run(policy, "60000"), file), cost(run("clock", "60000"), file), 3, 0);
    }
  }

  void growth() {
    for (const std::size_t algorithm : {1, 2}) {
      tenfold(fmt::format("100 million references against 10, {}", labPolicyNames[algorithm]),
              lab(algorithm), Shape::zipf, 10 * workloadReferences);
    }
    for (const auto& [shape, name] : {std::pair{Shape::loop, "a loop of 2049 pages"},
                                      {Shape::distinct, "all pages distinct"},
                                      {Shape::sparse, "sparse 64-bit ids"},
                                      {Shape::multiples, "ids that are multiples of 2^32"}}) {
      tenfold(fmt::format("10 million against 1, {}: every policy", name), run(everyPolicy()),
              shape);
      tenfold(fmt::format("10 million against 1, {}: lru at sizes 1 to 2048", name),
              run("lru", "1..2048"), shape);
    }
  }

 private:
  CommandLine chart(CommandLine flags) const {
    flags.insert(flags.begin(), {"chart", "-o", inputs_.folder().path("chart.png")});
    return clockhand(flags);
  }

  const Cost& cost(CommandLine command, const std::string& file) {
    command.push_back(file);
    if (!costs_.contains(command)) costs_.emplace(command, bestRun(command, inputs_.folder()));
    return costs_.at(command);
  }

  void addBelowBaseline(const std::string& name, const CommandLine& command,
                        const std::string& file, const Target& target) {
    if (baselinesShown_.insert(file).second) {
      const auto bytes = static_cast<double>(std::filesystem::file_size(file));
      addTime(fmt::format("`wc -w` on its {:.0f} MB", bytes / 1e6), countWords_, file, {});
    }
    addTime(name, command, file, target);
  }

  void addTime(const std::string& name, const CommandLine& command, const std::string& file,
               const Target& target) {
    const double baseline = cost(countWords_, file).seconds;
    const Cost& measured = cost(command, file);
    times_.add({name, beside(measured.seconds, 3, "s", target.seconds),
                beside(measured.cpuSeconds, 3, "s"),
                beside(measured.seconds / baseline, 2, "W", target.words),
                beside(measured.megabytes, 0, "MB", target.megabytes)});
  }

  // Compares the references with a tenth of them.
  void tenfold(const std::string& name, const CommandLine& command, Shape shape,
               std::uint64_t references = workloadReferences) {
    if (!wanted_(name)) return;
    addRatio(name, cost(command, inputs_.trace(shape, references)),
             cost(command, inputs_.trace(shape, references / 10)), 12, 12);
  }

  void addRatio(const std::string& name, const Cost& measured, const Cost& base, double mostTime,
                double mostMemory) {
    ratios_.add({name, beside(measured.seconds, 2, "s"),
                 beside(measured.seconds / base.seconds, 1, "×", mostTime),
                 beside(measured.megabytes, 0, "MB"),
                 beside(measured.megabytes / base.megabytes, 1, "×", mostMemory)});
  }

  const Inputs& inputs_;
  const Filter& wanted_;
  const CommandLine countWords_{"wc", "-w"};
  std::map<CommandLine, Cost> costs_;
  std::set<std::string> baselinesShown_;
  LiveTable times_ = timeTable("");
  LiveTable charts_{{"chart", "time", "CPU time", "size of the SVG"}};
  LiveTable ratios_{{"comparison", "time", "ratio of times", "peak memory", "ratio of memory"}};
};

}  // namespace

std::vector<std::string> measuredPolicies() {
  std::vector<std::string> policies;
  for (const PolicyInfo* policy : allPolicies()) policies.emplace_back(policy->name);
  policies.insert(policies.end(),
                  {"esc:search=cleaning", "working-set:window=2000", "pff:threshold=10",
                   "lru:ways=1", "lru:ways=8", "min:ways=8", "clock:ways=8"});
  return policies;
}

void measureCommands(const Inputs& inputs, const Filter& wanted) {
  CommandBench bench(inputs, wanted);
  bench.zipfTrace();
  bench.programTrace();
  bench.matrixProduct();
  bench.words();
  bench.charts();
  bench.allWrites();
  bench.growth();
  bench.longPipes();
}

}  // namespace clockhand::bench
