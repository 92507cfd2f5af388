#include "app/cli/flag_file.h"

#include <algorithm>
#include <sstream>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/text.h"
#include "core/trace/input/input.h"

namespace clockhand {
namespace {

// Stands in for a # between quotes, which CLI11 2.1 would take for the start of a comment.
constexpr char quotedHash = '\x01';

std::vector<CLI::ConfigItem> itemsIn(Input& input) {
  constexpr std::size_t mostBytes = 1 << 16;
  std::string text(input.buffer().peek(mostBytes + 1));
  if (!input.isText() || text.size() > mostBytes)
    input.fail("A file of flags is a short text, with lines such as: misses = \"page faults\"");
  replaceAll(text, "\r", "\n");
  for (const char* curly : {"“", "”"}) replaceAll(text, curly, "\"");
  for (char quote = 0; char& letter : text) {
    if (letter == '\n' || letter == quote) {
      quote = 0;
    } else if (quote == 0 && (letter == '"' || letter == '\'')) {
      quote = letter;
    } else if (quote != 0 && letter == '#') {
      letter = quotedHash;
    }
  }
  std::istringstream lines(text);
  std::vector<CLI::ConfigItem> items = CLI::ConfigTOML().from_config(lines);
  for (CLI::ConfigItem& item : items) {
    for (std::string& value : item.inputs) std::ranges::replace(value, quotedHash, '#');
  }
  return items;
}

void addItem(FlagSection& section, CLI::ConfigItem item, std::span<const Flag> flags,
             const Input& input) {
  std::ranges::replace(item.name, '_', '-');
  const std::string name = (item.name.starts_with("--") ? "" : "--") + lowercase(item.name);
  const Flag* flag = findBy(flags, name, &Flag::name);
  if (!flag) {
    input.fail(fmt::format("{} is no flag that this file can hold.{}", inQuotes(item.name),
                           spellingHint(name, namesIn(flags))));
  }
  // A list of policies or sizes needs no quotes.
  if (flag->value == "POLICIES" || flag->value == "SIZES")
    item.inputs = {fmt::format("{}", fmt::join(item.inputs, ","))};
  const std::string& key = flag->sameAs.empty() ? flag->name : flag->sameAs;
  if (item.inputs.empty()) input.fail(fmt::format("{} has no value.", inQuotes(item.name)));
  if (!flag->repeats && (item.inputs.size() > 1 || section.values.contains(key))) {
    input.fail(
        fmt::format("{} takes one value. Put quotes round a value that has spaces or commas.",
                    inQuotes(item.name)));
  }
  if (name == "--arguments" && item.inputs.size() == 1 && contains(item.inputs.front(), ' ')) {
    input.fail(R"(Write each argument by itself, as in: arguments = ["{file}", "{frames}"])");
  }
  section.values[key].insert(section.values[key].end(), item.inputs.begin(), item.inputs.end());
}

}  // namespace

std::vector<FlagSection> readFlagFile(const std::string& path, std::span<const Flag> flags) {
  const Source source = Source::file(path);
  Progress progress;
  Input input(source, progress);
  FlagSection common;
  std::vector<FlagSection> sections;
  for (const CLI::ConfigItem& item : itemsIn(input)) {
    const std::string heading = lowercase(trimmed(fmt::format("{}", fmt::join(item.parents, "."))));
    if (!heading.empty() && !contains(sections, heading, &FlagSection::name))
      sections.push_back({heading});
    if (item.name == "++" || item.name == "--") continue;  // A section's start or end.
    addItem(heading.empty() ? common : *findBy(sections, heading, &FlagSection::name), item, flags,
            input);
  }
  if (sections.empty() && common.values.empty()) input.fail("It holds no flag.");
  if (sections.empty()) return {common};
  for (FlagSection& section : sections)
    section.values.insert(common.values.begin(), common.values.end());
  return sections;
}

}  // namespace clockhand
