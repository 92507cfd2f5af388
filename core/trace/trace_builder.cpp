#include "core/trace/trace_builder.h"

#include <algorithm>
#include <bit>
#include <string>

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr std::uint64_t directLimit = 1 << 22;

}  // namespace

struct TraceBuilder::Tables {
  absl::flat_hash_map<std::uint64_t, PageId> numbers;
  absl::flat_hash_map<std::uint64_t, PageId> negatives;
  absl::flat_hash_map<std::string, PageId> names;
};

TraceBuilder::TraceBuilder(std::uint64_t maxReferences)
    : maxReferences_(std::min(maxReferences, highestMaxReferences)),
      tables_(std::make_unique<Tables>()) {}

TraceBuilder::~TraceBuilder() = default;

PageId TraceBuilder::page(const PageKey& key) {
  PageId* id = nullptr;
  if (key.kind == PageKey::Kind::name) {
    const absl::string_view name(key.name.data(), key.name.size());
    id = &tables_->names.try_emplace(name, noPage).first->second;
  } else if (key.kind == PageKey::Kind::negative) {
    id = &tables_->negatives.try_emplace(key.magnitude, noPage).first->second;
  } else if (key.magnitude >= directLimit) {
    id = &tables_->numbers.try_emplace(key.magnitude, noPage).first->second;
  } else {
    if (key.magnitude >= direct_.size()) direct_.resize(std::bit_ceil(key.magnitude + 1), noPage);
    id = &direct_[key.magnitude];
  }
  if (*id == noPage) *id = names_.add(key);
  return *id;
}

void TraceBuilder::grow() {
  if (length_ >= maxReferences_) {
    throw Error(fmt::format("The trace is over the limit of {}; --max-references changes it.",
                            counted(maxReferences_, "reference")));
  }
  const std::uint64_t wanted = std::min(std::uint64_t{capacity_} * 3 / 2 + 1024, maxReferences_);
  entries_.resize(wanted);
  capacity_ = static_cast<Position>(wanted);
}

TracePtr TraceBuilder::finish() {
  entries_.resize(length_);
  return std::make_shared<Trace>(std::move(entries_), length_, std::move(names_));
}

}  // namespace clockhand
