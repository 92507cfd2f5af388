#include "core/trace/program/layout.h"

#include <algorithm>

#include <fmt/format.h>

namespace clockhand::c {

IntegerType IntegerType::with(IntegerType other) const {
  const IntegerType one = promoted();
  other = other.promoted();
  if (one.bits != other.bits) return one.bits > other.bits ? one : other;
  return {one.bits, one.isUnsigned || other.isUnsigned};
}

void DataType::add(std::string name, const DataType& type) {
  const std::uint64_t end =
      members.empty() ? 0 : members.back()->offset + members.back()->type.bytes();
  alignment = members.empty() ? type.alignment : std::max(alignment, type.alignment);
  members.push_back(
      std::make_shared<Member>(Member{std::move(name), alignedUp(end, type.alignment), type}));
  elementBytes = alignedUp(members.back()->offset + type.bytes(), alignment);
}

std::uint64_t DataType::stride(std::size_t dimension) const {
  std::uint64_t bytes = elementBytes;
  for (std::size_t inner = dimension + 1; inner < extents.size(); ++inner) bytes *= extents[inner];
  return bytes;
}

std::string DataType::pathTo(std::uint64_t offset) const {
  std::string path;
  for (std::size_t dimension = 0; dimension < extents.size(); ++dimension) {
    path += fmt::format("[{}]", offset / stride(dimension));
    offset %= stride(dimension);
  }
  for (const auto& member : members) {
    if (member->holds(offset))
      return path + "." + member->name + member->type.pathTo(offset - member->offset);
  }
  return path;
}

std::uint64_t alignedUp(std::uint64_t offset, std::uint64_t alignment) {
  return (offset + alignment - 1) / alignment * alignment;
}

}  // namespace clockhand::c
