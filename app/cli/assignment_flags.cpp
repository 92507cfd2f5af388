#include "app/cli/assignment_flags.h"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "app/cli/flag_file.h"
#include "app/cli/trace_input.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/check/program/cases.h"
#include "core/engine/sizes.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

// The quantities that a program can be asked for. Each has a flag of its name.
constexpr std::string_view checkedQuantities[] = {"misses",       "hits",        "evictions",
                                                  "write-backs",  "disk-writes", "read-misses",
                                                  "write-misses", "read-hits",   "write-hits"};

std::optional<Seconds> timeoutOf(const Arguments& arguments) {
  const auto text = arguments.value("--timeout");
  if (!text) return std::nullopt;
  const std::optional<double> seconds = parseReal(*text);
  if (seconds >= 0.01 && seconds <= 86'400) return Seconds(*seconds);
  throw UsageError(
      fmt::format("--timeout must be a number of seconds from 0.01 to 86400, not '{}'.", *text));
}

// "512M", "2GB" or "1.5 GiB". A bare number is megabytes, unless it is too large for that.
std::optional<std::uint64_t> maxMemoryOf(const Arguments& arguments) {
  constexpr double megabyte = 1 << 20;
  const auto text = arguments.value("--max-memory");
  if (!text) return std::nullopt;
  const std::size_t end = std::min(text->find_first_not_of("0123456789."), text->size());
  const double number = parseReal(text->substr(0, end)).value_or(0);
  const std::string unit = lowercase(trimmed(text->substr(end)));
  double bytes = unit.empty() ? number * (number < megabyte ? megabyte : 1) : 0;
  for (double scale = 1024; const char* prefix : {"k", "m", "g"}) {
    for (const char* ending : {"", "b", "ib"}) {
      if (unit == std::string(prefix) + ending) bytes = number * scale;
    }
    scale *= 1024;
  }
  if (bytes >= megabyte && bytes <= megabyte * megabyte) return static_cast<std::uint64_t>(bytes);
  throw UsageError(
      fmt::format("--max-memory must be from 1M to 1024G, such as 512M or 2G, not '{}'.", *text));
}

std::uint64_t pageSizeOf(const Arguments& arguments) {
  const std::uint64_t bytes = parsePageSize(arguments.value("--page-size").value_or("4096"));
  if (bytes > 1 << 24) throw UsageError("In a test, --page-size can be at most 16MB.");
  return bytes;
}

AssignmentLimits limitsOf(const Arguments& arguments) {
  constexpr std::uint64_t mostReferences = 100'000'000;
  const auto sizes = arguments.value("--frames");
  return {.sizes = sizes ? parseSizes(*sizes, pageSizeOf(arguments)) : std::vector<std::uint32_t>(),
          .maxFrames = arguments.number("--max-frames", 1, maxFrames),
          .maxPages = arguments.number("--max-pages", 2, UINT64_MAX),
          .maxReferences = arguments.number("--max-references", 5, mostReferences),
          .addressBits = arguments.number("--address-bits", 2, 64)};
}

std::vector<WantedAnswer> wantedAnswers(const Arguments& arguments) {
  std::vector<WantedAnswer> answers;
  for (const std::string_view name : checkedQuantities) {
    const auto label = arguments.value(fmt::format("--{}", name));
    if (!label) continue;
    if (trimmed(*label).empty()) {
      throw UsageError(fmt::format(
          "--{} needs the words that stand before the number in the program's output.", name));
    }
    answers.push_back({&quantityNamed(name), *label});
  }
  return answers;
}

std::vector<Assignment> osLabAssignments(const Arguments& arguments) {
  if (arguments.has("--each") || arguments.has("--input") || arguments.has("--page-size") ||
      arguments.has("--address-bits") || arguments.has("--input-file") ||
      !wantedAnswers(arguments).empty()) {
    throw UsageError(
        "Name the program's policy too, as in -p lru. Without -p it is tested as a solution to the "
        "OS lab, whose input and output are fixed.");
  }
  const auto only = arguments.number("--algorithm", 0, labPolicyNames.size() - 1);
  const AssignmentLimits limits = limitsOf(arguments);
  std::vector<Assignment> assignments;
  for (std::size_t algorithm = 0; algorithm < labPolicyNames.size(); ++algorithm) {
    if (only.value_or(algorithm) != algorithm) continue;
    assignments.push_back(osLabAssignment(algorithm, arguments.operands, limits));
  }
  return assignments;
}

std::string inputNameOf(const Arguments& arguments) {
  const std::string name = arguments.value("--input-file").value_or("");
  if (name.find_first_of("/\\:") == std::string::npos && name != "." && name != "..") return name;
  throw UsageError(
      fmt::format("--input-file takes a name with no folder, such as input.txt; not '{}'.", name));
}

std::vector<Assignment> courseAssignments(const Arguments& arguments) {
  if (arguments.has("--algorithm"))
    throw UsageError("--algorithm is for the OS lab. With -p, leave it out.");
  const std::vector<WantedAnswer> answers = wantedAnswers(arguments);
  if (answers.empty()) {
    throw UsageError(
        "Say where the program prints its answer. If it prints 'Page faults: 7', give --misses "
        "'page faults'. There are also --hits, --evictions and --write-backs.");
  }
  const std::vector<std::string_view> policies = split(arguments.flags.at("--policy"), ',');
  std::vector<Assignment> assignments;
  for (const std::string_view policy : policies) {
    const PolicySpec spec = parsePolicy(trimmed(policy));
    const InputLayout layout(arguments.operands, arguments.value("--input").value_or("{refs}"),
                             arguments.value("--each").value_or("{page}"),
                             {pageSizeOf(arguments), spec.ways(), std::string(spec.info().name),
                              assignments.size(), policies.size()},
                             inputNameOf(arguments));
    const bool usesPageSize = layout.tellsBytes() || arguments.has("--trace") ||
                              hasBytes(arguments.value("--frames").value_or(""));
    for (const std::string_view flag : {"--page-size", "--address-bits"}) {
      if (!arguments.has(flag) || layout.hasAddresses() || (usesPageSize && flag == "--page-size"))
        continue;
      throw UsageError(
          fmt::format("{} is for addresses. Put {{address}} in --each, or leave it out.", flag));
    }
    assignments.push_back(makeAssignment(trimmed(policy), layout, answers, limitsOf(arguments)));
  }
  return assignments;
}

// A few sizes that were named, or else the trace's own.
std::vector<std::uint32_t> sizesOfOwnTrace(const Assignment& assignment, const LoadedTrace& input,
                                           bool named) {
  constexpr std::size_t mostNamedSizes = 16;
  if (named && assignment.sizes.size() <= mostNamedSizes) return assignment.sizes;
  return {
      assignment.sizeNear(input.panes.empty() ? input.defaultFrames : input.panes.front().frames)};
}

void addOwnTraces(std::vector<Assignment>& assignments, const Arguments& arguments) {
  if (!arguments.has("--trace")) return;
  Arguments reading{.operands = arguments.lists.at("--trace")};
  for (const char* flag : {"--quiet", "--page-size", "--output"}) {
    if (arguments.has(flag)) reading.flags[flag] = *arguments.value(flag);
  }
  for (const LoadedTrace& input : loadTraces(reading, true)) {
    for (Assignment& assignment : assignments) {
      const auto sizes = sizesOfOwnTrace(assignment, input, arguments.has("--frames"));
      for (TestCase& own : casesOf(assignment, *input.trace, input.name, sizes))
        assignment.ownCases.push_back(std::move(own));
    }
  }
}

void addPlans(std::vector<CheckPlan>& plans, const Arguments& arguments) {
  std::vector<Assignment> assignments =
      arguments.has("--policy") ? courseAssignments(arguments) : osLabAssignments(arguments);
  const TestedProgram program(timeoutOf(arguments), maxMemoryOf(arguments));
  addOwnTraces(assignments, arguments);
  for (Assignment& assignment : assignments) {
    assignment.seed = arguments.number("--seed", 0, UINT64_MAX).value_or(0);
    plans.push_back({std::move(assignment), program});
  }
}

// The flags that were typed win over those of the section.
Arguments joined(const FlagSection& section, Arguments typed) {
  const std::filesystem::path folder =
      std::filesystem::path(*typed.value("--config")).parent_path();
  for (const auto& [flag, values] : section.values) {
    if (flag == "--arguments") {
      typed.operands.insert(typed.operands.end(), values.begin(), values.end());
    } else if (flag == "--trace") {
      for (const std::string& path : values) typed.lists[flag].push_back((folder / path).string());
      typed.flags[flag];
    } else {
      typed.flags.try_emplace(flag, values.front());
    }
  }
  if (!section.name.empty()) typed.flags.try_emplace("--policy", section.name);
  return typed;
}

}  // namespace

std::vector<Flag> assignmentFlags() {
  std::vector<Flag> labels;
  for (const std::string_view name : checkedQuantities) {
    const Quantity& quantity = quantityNamed(name);
    const std::string flag = fmt::format("--{}", name);
    labels.push_back(
        {flag, "LABEL", fmt::format("The words before the program's {}", quantity.label)});
    if (quantity.otherName.empty()) continue;
    labels.push_back({.name = fmt::format("--{}", quantity.otherName),
                      .value = "LABEL",
                      .help = "The same as " + flag,
                      .sameAs = flag});
  }
  return std::vector<Flag>{
             {"--policy", "POLICIES",
              "The policies that the program follows (default: it is a solution to the OS lab). In "
              "its command, {frames} stands for the size and {file} for a file with the input",
              "-p"},
             {"--each", "TEXT",
              "One reference, on a line of its own: {page} (the default), {address}, {op:R/W}"},
             {"--input", "TEXT", "The whole input: {refs} (the default), {frames}, {count}, \\n"},
             {"--input-file", "NAME",
              "The file in which the program looks for its input, such as input.txt"}} +
         labels +
         std::vector<Flag>{
             {"--page-size", "BYTES", "Bytes in a page, for {address} and {bytes} (default 4096)"},
             {.name = "--block-size",
              .value = "BYTES",
              .help = "The same as --page-size",
              .sameAs = "--page-size"},
             {"--address-bits", "N",
              "Bits in an {address} (default 32, or 48 in Valgrind's layout)"},
             {"--algorithm", "N",
              "Of the OS lab, test only this: 0 FIFO, 1 LRU, 2 MIN, 3 Clock, 4 second chance"},
             {"--frames", "SIZES", "Test only these sizes, such as 3 or 3..7", "-n"},
             {"--max-frames", "N", "The most frames that the assignment allows"},
             {"--max-pages", "N", "The assignment's pages are 0 to N-1"},
             {"--max-references", "N", "The longest input that the assignment allows"},
             {"--max-memory", "SIZE",
              "The memory that the program may use, such as 512M (default 1G)"},
             {"--timeout", "SECONDS",
              "The time that one run may take (default 3 to 30, by the input's length)"},
             {"--seed", "N", "Another number gives other random inputs (default 0)"},
             {.name = "--trace",
              .value = "FILE",
              .help = "Test on this trace too; it can be given many times",
              .repeats = true,
              .takesMany = true}};
}

std::vector<CheckPlan> checkPlansOf(const Arguments& arguments) {
  std::vector<CheckPlan> plans;
  if (!arguments.has("--config")) {
    addPlans(plans, arguments);
    return plans;
  }
  std::vector<FlagSection> sections =
      readFlagFile(*arguments.value("--config"),
                   assignmentFlags() + std::vector<Flag>{{.name = "--arguments", .repeats = true}});
  Arguments typed = arguments;
  // With sections, -p chooses among them.
  if (!sections.front().name.empty() && arguments.has("--policy")) {
    const std::vector<std::string> names = namesIn(sections);
    sections = transformed(split(arguments.flags.at("--policy"), ','), [&](std::string_view name) {
      if (const auto* section = findBy(sections, lowercase(trimmed(name)), &FlagSection::name))
        return *section;
      throw UsageError(fmt::format("{} has no section [{}]. It has {}.",
                                   *arguments.value("--config"), name, listed(names)));
    });
    typed.flags.erase("--policy");
  }
  for (const FlagSection& section : sections) {
    try {
      addPlans(plans, joined(section, typed));
    } catch (const UsageError& problem) {
      throw UsageError(fmt::format("{}{}: {}", *arguments.value("--config"),
                                   section.name.empty() ? "" : ", [" + section.name + "]",
                                   problem.what()));
    }
  }
  return plans;
}

}  // namespace clockhand
