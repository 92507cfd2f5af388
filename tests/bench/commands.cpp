// Whole processes, against `wc -w` on the same file and against each other.

#include <map>
#include <set>
#include <stdexcept>

#include <fmt/format.h>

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

class CommandBench {
 public:
  CommandBench(const Inputs& inputs, const Filter& wanted) : inputs_(inputs), wanted_(wanted) {}

  void workload() {
    if (const std::string name = "baseline: `std::list` and `std::unordered_map` LRU";
        wanted_(name)) {
      const CommandLine plain{builtProgram("plain_lru")};
      if (cost(plain, inputs_.trace()).output != cost(lab(1), inputs_.trace()).output) {
        throw std::runtime_error("The baseline and `clockhand lab` disagree.");
      }
      onWorkload(name, plain, {});
    }
    for (std::size_t algorithm = 0; algorithm < labPolicyNames.size(); ++algorithm) {
      const std::string_view policy = labPolicyNames[algorithm];
      onWorkload(fmt::format("`lab`: {}", policy), lab(algorithm),
                 policy == "min" ? Target{2, 130} : Target{1.2, 80});
    }
    onWorkload("sweep: lru at sizes 1 to 2048", run("lru", "1..2048"), {3});
    onWorkload("sweep: the five lab policies at 64 sizes",
               run(fmt::format("{}", fmt::join(labPolicyNames, ",")), "32..2048:32"), {50});
    const std::set<std::string_view> modern{"lfu", "sieve", "arc", "s3-fifo"};
    for (const PolicyInfo* policy : allPolicies()) {
      onWorkload(fmt::format("`run`: {}", policy->name), run(policy->name),
                 {modern.contains(policy->name) ? 2.5 : 20});
    }
    if (const std::string name = "`words 2 1000 2000` on 3 MB"; wanted_(name)) {
      addTime(name, clockhand({"words", "2", "1000", "2000"}), inputs_.prose(), {.seconds = 0.1});
    }
  }

  void allWrites() {
    for (const std::string policy : {"esc", "esc:search=two-lap"}) {
      const std::string name = fmt::format("all writes: {} against clock", policy);
      if (!wanted_(name)) continue;
      const std::string file = inputs_.trace(Shape::writes);
      addRatio(name, cost(run(policy), file), cost(run("clock"), file), 3, 0);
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
  const Cost& cost(CommandLine command, const std::string& file) {
    command.push_back(file);
    if (!costs_.contains(command)) costs_.emplace(command, bestRun(command, inputs_.folder()));
    return costs_.at(command);
  }

  void onWorkload(const std::string& name, const CommandLine& command, const Target& target) {
    if (!wanted_(name)) return;
    if (!std::exchange(yardstickShown_, true)) {
      const auto bytes = static_cast<double>(std::filesystem::file_size(inputs_.trace()));
      addTime(fmt::format("`wc -w` on the {:.0f} MB workload", bytes / 1e6), countWords_,
              inputs_.trace(), {});
    }
    addTime(name, command, inputs_.trace(), target);
  }

  void addTime(const std::string& name, const CommandLine& command, const std::string& file,
               const Target& target) {
    const double yardstick = cost(countWords_, file).seconds;
    const Cost& measured = cost(command, file);
    times_.add({name, beside(measured.seconds, 3, "s", target.seconds),
                beside(measured.cpuSeconds, 3, "s"),
                beside(measured.seconds / yardstick, 2, "W", target.words),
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
  bool yardstickShown_ = false;
  LiveTable times_{{"work", "time", "CPU time", "against `wc -w`", "peak memory"}};
  LiveTable ratios_{{"comparison", "time", "ratio of times", "peak memory", "ratio of memory"}};
};

}  // namespace

void measureCommands(const Inputs& inputs, const Filter& wanted) {
  CommandBench bench(inputs, wanted);
  bench.workload();
  bench.allWrites();
  bench.growth();
}

}  // namespace clockhand::bench
