#include "core/trace/trace.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>
#include <vector>

#include <zlib.h>

#include "core/trace/start_table.h"

namespace clockhand {

Trace::Trace(LargeArray<Reference> entries, Position length, PageNames names,
             Position preloadLength, std::shared_ptr<const Start> start, AddressesPtr addresses)
    : entries_(std::move(entries)),
      length_(length),
      preloadLength_(preloadLength),
      names_(std::move(names)),
      start_(std::move(start)),
      addresses_(std::move(addresses)) {
  assert(preloadLength_ <= length_);
  const auto count = [this](auto run) {
    Position references = 0;
    Position writes = 0;
    for (std::size_t i = 0; i < run.size(); ++i) {
      references += run[i].hasPage() ? 1 : 0;
      writes += run[i].isWrite() ? 1 : 0;
    }
    referenceCount_ += references;
    writeCount_ += writes;
  };
  // A run of fixed length compiles to vector code.
  constexpr std::size_t runLength = 256;
  std::span<const Reference> rest = steps();
  for (; rest.size() >= runLength; rest = rest.subspan(runLength)) count(rest.first<runLength>());
  count(rest);
}

std::uint32_t Trace::startRows() const {
  return start_ ? static_cast<std::uint32_t>(start_->table.size()) : 0;
}

std::span<const Position> Trace::nextUses() const {
  const std::scoped_lock lock(nextUsesMutex_);
  if (!nextUses_.data()) {
    std::vector<Position> upcoming(pageCount(), never);
    nextUses_.resize(length_);
    Position nextFlush = never;
    for (Position index = length_; index-- > 0;) {
      const Reference entry = entries_[index];
      Position next = never;
      if (entry.hasPage()) {
        next = std::exchange(upcoming[entry.page()], index);
      } else if (entry.op() == Op::flush) {
        nextFlush = index;
      }
      nextUses_[index] = next < nextFlush ? next : never;
    }
  }
  return {nextUses_.data(), length_};
}

std::span<const Position> Trace::previousUses() const {
  std::call_once(inverted_, [this] {
    previousUses_.assign(length_, never);
    for (Position index = 0; const Position next : nextUses()) {
      if (next != never) previousUses_[next] = index;
      ++index;
    }
  });
  return previousUses_;
}

std::optional<std::uint64_t> Trace::address(Position index) const {
  if (!keepsAddresses() || !steps()[index].hasPage()) return std::nullopt;
  return names_.key(steps()[index].page()).magnitude * addresses_->pageSize +
         addresses_->offsets[index];
}

std::uint32_t Trace::digest() const {
  static_assert(std::endian::native == std::endian::little);
  std::call_once(digested_, [this] {
    const auto add = [this](std::span<const std::byte> bytes) {
      digest_ = static_cast<std::uint32_t>(
          crc32_z(digest_, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
    };
    add(std::as_bytes(steps()));
    for (PageId page = 0; page < pageCount(); ++page)
      add(std::as_bytes(std::span<const char>(pageText(names_.key(page), false) + '\n')));
  });
  return digest_;
}

std::uint32_t Trace::offsetDigest() const {
  const auto bytes = std::as_bytes(std::span(addresses_->offsets));
  return static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

TracePtr withPreload(const TracePtr& trace, TracePtr preload) {
  if (!preload || preload->length() == 0) return trace;
  // Beside plain numbers, pages that are only letters stay names.
  const auto mayBeNumber = [&](const StartRow& row) {
    return trace->addresses() || trace->names().hexadecimal() ||
           row.page.find_first_of("0123456789") != std::string::npos;
  };
  if (preload->start() && trace->names().allNumbers() &&
      std::ranges::any_of(preload->start()->table, mayBeNumber))
    preload = preloadOf(preload->start()->table, TablePages::numbers);

  PageNames names;
  names.setHexadecimal(trace->names().hexadecimal());
  std::vector<PageId> renumbered(trace->pageCount(), noPage);
  for (PageId page = 0; const PageId shared : trace->names().findEach(preload->names())) {
    if (shared != noPage) renumbered[shared] = page;
    names.add(shared != noPage ? trace->names().key(shared) : preload->names().key(page));
    ++page;
  }
  for (PageId page = 0; page < trace->pageCount(); ++page) {
    if (renumbered[page] == noPage) renumbered[page] = names.add(trace->names().key(page));
  }

  LargeArray<Reference> entries;
  entries.resize(std::uint64_t{preload->length()} + trace->length());
  Position length = 0;
  for (const Reference step : preload->steps()) entries[length++] = step;
  for (const Reference step : trace->steps()) {
    entries[length++] = step.hasPage() ? Reference(step.op(), renumbered[step.page()]) : step;
  }
  return std::make_shared<Trace>(std::move(entries), length, std::move(names), preload->length(),
                                 preload->start(), trace->addresses());
}

TracePtr preloadIn(const Trace& trace) {
  if (trace.preload().empty()) return nullptr;
  PageNames names;
  names.setHexadecimal(trace.names().hexadecimal());
  LargeArray<Reference> entries;
  entries.resize(trace.preload().size());
  Position length = 0;
  for (const Reference step : trace.preload()) {
    if (step.hasPage() && step.page() == names.size()) names.add(trace.names().key(step.page()));
    entries[length++] = step;
  }
  return std::make_shared<Trace>(std::move(entries), length, std::move(names), 0, trace.start());
}

bool Trace::hasWrites() const {
  return writeCount() > 0 || std::ranges::any_of(preload(), &Reference::isWrite);
}

}  // namespace clockhand
