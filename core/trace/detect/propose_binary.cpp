#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/trace/detect/address_evidence.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/formats.h"
#include "core/trace/read/readers.h"

namespace clockhand {
namespace {

// No trace has more records.
constexpr std::uint64_t furthestNextUse = std::uint64_t{1} << 40;

// Each of libCacheSim's records has a time, an id, a size, and a next use: "never", unknown (0), or
// a later record, counted from 0 or 1, with the same id.
bool looksLikeOracleGeneral(const Sample& sample) {
  if (sample.input.hasEnding(".oracleGeneral") || sample.input.hasEnding(".oracleGeneral.bin"))
    return true;
  const auto field = [&](std::size_t offset, std::size_t width) {
    return numbersIn(sample.head.text,
                     {traceFormat("oracle-general").binary.recordBytes, offset, width});
  };
  const auto times = field(0, 4);
  const auto ids = field(4, 8);
  const auto sizes = field(12, 4);
  const auto nextUses = field(16, 8);
  const auto isPlausible = [&](std::size_t at) {
    const std::uint64_t next = nextUses[at];
    if (sizes[at] == UINT32_MAX) return false;  // Erased memory and white pixels are all ones.
    if (next == UINT64_MAX || next == INT64_MAX) return true;
    if ((at > 0 && times[at - 1] > times[at]) || next > furthestNextUse) return false;
    if (next == 0 || next >= ids.size()) return sizes[at] != 0;
    const auto later = static_cast<std::size_t>(next);
    return later > at && (ids[later] == ids[at] || ids[later - 1] == ids[at]);
  };
  std::size_t plausible = 0;
  for (std::size_t at = 0; at < ids.size(); ++at) plausible += isPlausible(at) ? 1 : 0;
  return plausible > 0 && nearlyAll(plausible, ids.size());
}

// In the right width and order, the low byte varies more than the high one, and numbers in even
// places are like those in odd places.
double oddsOfBareNumbers(std::span<const std::uint64_t> numbers, std::size_t width) {
  const auto variety = [&](std::size_t first, std::size_t step, const auto& part) {
    std::set<std::uint64_t> seen;
    for (std::size_t at = first; at < numbers.size(); at += step) seen.insert(part(numbers[at]));
    return seen.size();
  };
  const std::size_t low = variety(
      0, 1, [&](std::uint64_t number) { return number & (UINT64_MAX >> (64 - 4 * width)); });
  const std::size_t high = variety(0, 1, [&](std::uint64_t number) { return number >> 4 * width; });
  if (low <= high) return 0;
  const std::size_t even = variety(0, 2, std::identity());
  const std::size_t odd = variety(1, 2, std::identity());
  const bool areHalves = std::min(even, odd) * farMore <= std::max(even, odd);
  return areHalves || mostOf(high, low) ? odds::plausible : odds::likely;
}

}  // namespace

void proposeBinary(const Sample& sample, Candidates& all) {
  if (looksLikeOracleGeneral(sample))
    return all.push_back({sample.asFormat("oracle-general"), odds::decisive});
  for (const FormatInfo& format : traceFormats()) {
    const BinaryPlan& binary = format.binary;
    if (!format.isBinary() || binary.offset > 0) continue;
    const std::vector<std::uint64_t> numbers = numbersIn(sample.head.text, binary);
    Candidate bare{sample.asFormat(format.name), oddsOfBareNumbers(numbers, binary.width),
                   fmt::format("Read as {}", format.description),
                   "This is binary data, which does not say how wide its numbers are.", false};
    if (bare.support == 0) continue;
    all.push_back(bare);
    const double ofAddresses = bare.options.pageSize ? 0 : oddsOfAddresses(numbers);
    if (ofAddresses == 0) continue;
    bare.options.pageSize = defaultPageSize;
    bare.label += ", as addresses";
    bare.support *= ofAddresses;
    all.push_back(bare);
  }
}

}  // namespace clockhand
