#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace clockhand::c {

struct IntegerType {
  // The value as a variable of this type holds it.
  std::int64_t wrap(std::int64_t value) const {
    const std::uint64_t high = static_cast<std::uint64_t>(value) << (64 - bits);
    return isUnsigned ? static_cast<std::int64_t>(high >> (64 - bits))
                      : static_cast<std::int64_t>(high) >> (64 - bits);
  }
  // C's integer promotion, and its usual arithmetic conversions.
  IntegerType promoted() const { return bits < 32 ? IntegerType() : *this; }
  IntegerType with(IntegerType other) const;

  std::uint8_t bits = 32;
  bool isUnsigned = false;

  bool operator==(const IntegerType&) const = default;
};

struct Member;

// The type of a variable, and how it lies in memory: an element, or an array of them, row by row.
struct DataType {
  // Puts a member of a struct behind the others, at its own alignment.
  void add(std::string name, const DataType& type);
  // The bytes from one value of the index number `dimension` to the next.
  std::uint64_t stride(std::size_t dimension) const;
  std::uint64_t bytes() const {
    return extents.empty() ? elementBytes : stride(0) * extents.front();
  }
  // What follows a name to reach the byte at `offset`: "[3][7].x"
  std::string pathTo(std::uint64_t offset) const;

  std::uint64_t elementBytes = 4;
  std::uint64_t alignment = 4;
  IntegerType integer;
  bool isFloat = false;
  std::vector<std::shared_ptr<const Member>> members;  // Of a struct.
  std::vector<std::uint64_t> extents;
};

// A member of a struct, or one of the program's arrays. An array's offset is its address.
struct Member {
  bool holds(std::uint64_t byte) const { return byte >= offset && byte - offset < type.bytes(); }

  std::string name;
  std::uint64_t offset = 0;
  DataType type;
};

std::uint64_t alignedUp(std::uint64_t offset, std::uint64_t alignment);

}  // namespace clockhand::c
