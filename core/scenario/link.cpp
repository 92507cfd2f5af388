#include "core/scenario/link.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <zlib.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/scenario/scenario_reader.h"
#include "core/trace/input/input.h"

namespace clockhand {
namespace {

constexpr std::string_view scenarioKey = "#scenario=";
constexpr std::string_view exampleKey = "#example=";
constexpr std::string_view base64Digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

// One click must not fill the memory, though a few bytes can unpack to many, and (1..1000)x500000
// is a short text.
constexpr std::size_t mostUnpackedBytes = 1 << 20;
constexpr std::uint64_t mostLinkSteps = 10'000'000;

// An address may be broken over lines, as mail does it. Without an address, a text of several words
// is a trace that starts with a comment.
std::optional<std::string_view> valueAfter(std::string_view key, std::string_view text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t\r\n"));
  const std::size_t at = word.find(key);
  const bool isAddress = word.find("://") < at;
  const bool standsAlone = at == 0 && word == text;
  if (at == std::string_view::npos || (!isAddress && !standsAlone)) return std::nullopt;
  return text.substr(at + key.size());
}

// The same bits in groups of another size. The last group is filled up with zeros.
std::string regrouped(std::string_view groups, int bits, int newBits) {
  std::string result;
  unsigned held = 0;
  int count = 0;
  const auto take = [&] { result += static_cast<char>((held >> count) & ((1U << newBits) - 1)); };
  for (const char group : groups) {
    held = (held << bits) | static_cast<unsigned char>(group);
    for (count += bits; count >= newBits; take()) count -= newBits;
  }
  held <<= newBits;
  if (count > 0) take();
  return result;
}

// Of compress() and uncompress(): the result has `room` bytes at most. Returns zlib's status.
int convert(decltype(compress) zlib, std::string& bytes, std::size_t room) {
  std::string result(room, '\0');
  auto size = static_cast<uLongf>(room);
  const int status =
      zlib(reinterpret_cast<Bytef*>(result.data()), &size,
           reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uLong>(bytes.size()));
  bytes = result.substr(0, size);
  return status;
}

[[noreturn]] void refuseAsTooLarge() {
  throw Error(
      "This work is too large for a link. Save it as a scenario, and send that file. If its trace "
      "is a file, send that too.");
}

}  // namespace

bool isLink(std::string_view text) {
  return valueAfter(scenarioKey, text) || valueAfter(exampleKey, text);
}

Source linkOrFile(const std::string& word) {
  return isLink(word) ? Source::text(word) : Source::file(word);
}

std::optional<std::string> exampleInLink(std::string_view text) {
  const auto name = valueAfter(exampleKey, text);
  if (!name) return std::nullopt;
  return lowercase(name->substr(0, name->find_first_not_of(base64Digits)));
}

std::string linkToExample(std::string_view name) {
  return fmt::format("{}{}", exampleKey, name);
}

std::string linkTo(Scenario scenario) {
  scenario.file.reset();
  scenario.chart.traces.clear();
  const Position length = scenario.trace->length();
  // A listed step takes at least two bytes.
  if (length > (listsSteps(scenario) ? mostUnpackedBytes / 2 : mostLinkSteps)) refuseAsTooLarge();
  std::string bytes = nlohmann::ordered_json::parse(scenarioText(scenario, {})).dump();
  constexpr std::size_t longestAddress = 400;
  const std::size_t room = (mostLinkCharacters - longestAddress) * 6 / 8;
  if (bytes.size() > mostUnpackedBytes || convert(compress, bytes, room) != Z_OK)
    refuseAsTooLarge();
  std::string link(scenarioKey);
  for (const char digit : regrouped(bytes, 8, 6)) link += base64Digits[digit];
  return link;
}

OpenedInput openLink(std::string_view link, const ReadOptions& options, Progress& progress) {
  const auto packed = valueAfter(scenarioKey, link);
  if (!packed) throw Error("A link to an example opens only in the window.");
  if (link.size() > mostLinkCharacters) {
    throw Error(
        fmt::format("The link is over the limit of {} characters.", grouped(mostLinkCharacters)));
  }
  std::string bytes;
  for (const char letter : *packed) {
    const std::size_t digit = base64Digits.find(letter);
    if (digit != std::string_view::npos) bytes += static_cast<char>(digit);
  }
  bytes = regrouped(bytes, 6, 8);
  const int status = convert(uncompress, bytes, mostUnpackedBytes);
  if (status == Z_BUF_ERROR) throw Error("The link's scenario is over the limit of 1 MiB.");
  if (status != Z_OK) {
    throw Error(
        "The link is cut short or damaged. Copy all of it, or ask for the scenario as a file.");
  }

  ReadOptions limited = options;
  if (options.maxReferences == defaultMaxReferences) limited.maxReferences = mostLinkSteps;
  // An Input would also unpack an archive, and so pass the limit.
  if (!nlohmann::json::accept(bytes)) throw Error("The link holds no scenario.");
  const Source source = Source::text(std::move(bytes));
  Input input(source, progress);
  OpenedInput opened = readScenario(input, std::nullopt, limited, progress);
  if (opened.scenario.typed) opened.scenario.typed->options.maxReferences = options.maxReferences;
  return opened;
}

}  // namespace clockhand
