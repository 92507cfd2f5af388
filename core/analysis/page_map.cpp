#include "core/analysis/page_map.h"

#include <algorithm>
#include <cassert>
#include <string_view>
#include <tuple>
#include <utility>

namespace clockhand {
namespace {

// At 8 cm a cell is then about a quarter of a millimetre each way, which still prints.
constexpr std::uint64_t mostColumns = 250;
constexpr std::uint64_t mostRows = 128;

using NameOrder = std::tuple<std::string_view, std::size_t, std::string_view>;

// A name such as "host/0/0x1f" ends in an address, and the shorter of two addresses is the lower.
NameOrder orderOf(std::string_view name) {
  const std::size_t address = name.rfind("/0x");
  return {name.substr(0, address), address == name.npos ? 0 : name.size(), name};
}

std::vector<PageId> inAddressOrder(const PageNames& names, std::span<const Reference> steps) {
  std::vector<std::uint8_t> used(names.size());
  for (const Reference step : steps) {
    if (step.hasPage()) used[step.page()] = 1;
  }
  std::vector<std::pair<std::uint64_t, PageId>> negative;
  std::vector<std::pair<std::uint64_t, PageId>> numbers;
  std::vector<std::pair<NameOrder, PageId>> named;
  for (PageId page = 0; page < names.size(); ++page) {
    if (used[page] == 0) continue;
    const PageKey key = names.key(page);
    if (key.kind == PageKey::Kind::negative) negative.emplace_back(~key.magnitude, page);
    if (key.kind == PageKey::Kind::number) numbers.emplace_back(key.magnitude, page);
    if (key.kind == PageKey::Kind::name) named.emplace_back(orderOf(key.name), page);
  }
  std::vector<PageId> pages;
  const auto append = [&](auto& keyed) {
    std::ranges::sort(keyed);
    for (const auto& entry : keyed) pages.push_back(entry.second);
  };
  append(negative);
  append(numbers);
  append(named);
  return pages;
}

// Cuts `count` things into at most `most` parts of one size, of which the last may be short. Parts
// of two sizes would show as stripes that are not in the trace.
std::uint32_t partSize(std::uint64_t count, std::uint64_t most) {
  return static_cast<std::uint32_t>(std::max<std::uint64_t>((count + most - 1) / most, 1));
}

}  // namespace

PageMap::Cell& PageMap::Cell::operator+=(const Cell& other) {
  references += other.references;
  for (const int policy : {0, 1}) {
    misses[policy] += other.misses[policy];
    ownMisses[policy] += other.ownMisses[policy];
  }
  return *this;
}

PageMap pageMapOf(const Trace& trace, std::span<const Outcome> first,
                  std::span<const Outcome> second, Position from, Position to,
                  const Progress& progress) {
  assert(from < to && to <= trace.length());
  const std::span<const Reference> steps = trace.steps();
  const std::vector<PageId> pages = inAddressOrder(trace.names(), steps.subspan(from, to - from));
  PageMap map;
  std::vector<std::uint8_t> rowOf(trace.pageCount());
  const std::uint32_t height = partSize(pages.size(), mostRows);
  for (std::size_t rank = 0; rank < pages.size(); ++rank) {
    if (rank % height == 0) map.rows.push_back({pages[rank]});
    map.rows.back().last = pages[rank];
    rowOf[pages[rank]] = static_cast<std::uint8_t>(map.rows.size() - 1);
  }
  const std::uint32_t width = partSize(to - from, mostColumns);
  for (std::uint64_t edge = from; edge < to; edge += width) {
    map.edges.push_back(static_cast<Position>(edge));
  }
  map.edges.push_back(to);

  map.cells.resize(map.columns() * map.rows.size());
  for (std::size_t column = 0; column < map.columns(); ++column) {
    progress.stopIfCancelled();
    for (Position step = map.edges[column]; step < map.edges[column + 1]; ++step) {
      if (!steps[step].hasPage()) continue;
      const bool one = first[step].has(Outcome::miss);
      const bool other = !second.empty() && second[step].has(Outcome::miss);
      map.cells[column * map.rows.size() + rowOf[steps[step].page()]] +=
          {1, {one, other}, {one && !other, other && !one}};
    }
  }
  return map;
}

}  // namespace clockhand
