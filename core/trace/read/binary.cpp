#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/read/readers.h"

namespace clockhand {
namespace {

template <std::size_t width, bool bigEndian>
std::uint64_t numberAt(const char* bytes) {
  std::uint64_t value = 0;
#pragma GCC unroll 8
  for (std::size_t at = 0; at < width; ++at) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[at])}
             << 8 * (bigEndian ? width - 1 - at : at);
  }
  return value;
}

template <std::size_t width, bool bigEndian>
std::vector<std::uint64_t> numbersOfWidth(std::string_view bytes, BinaryPlan binary) {
  std::vector<std::uint64_t> numbers(bytes.size() / binary.recordBytes);
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    numbers[at] = numberAt<width, bigEndian>(&bytes[at * binary.recordBytes + binary.offset]);
  }
  return numbers;
}

// libCacheSim's records have the object's size after its id.
std::uint64_t recordsOfSize0(std::string_view bytes, const BinaryPlan& binary) {
  const std::size_t size = binary.offset + binary.width;
  std::uint64_t count = 0;
  for (; size < binary.recordBytes && bytes.size() >= binary.recordBytes;
       bytes.remove_prefix(binary.recordBytes)) {
    count += numberAt<4, false>(&bytes[size]) == 0 ? 1 : 0;
  }
  return count;
}

}  // namespace

std::vector<std::uint64_t> numbersIn(std::string_view bytes, const BinaryPlan& binary) {
  if (binary.width == 4) {
    return (binary.bigEndian ? numbersOfWidth<4, true> : numbersOfWidth<4, false>)(bytes, binary);
  }
  return (binary.bigEndian ? numbersOfWidth<8, true> : numbersOfWidth<8, false>)(bytes, binary);
}

void readLayout(ReadJob& job, const BinaryPlan& binary) {
  constexpr std::size_t recordsAtOnce = 1024;
  Buffer& buffer = job.input.buffer();
  std::uint64_t empty = 0;
  while (buffer.peek(binary.recordBytes).size() >= binary.recordBytes) {
    const std::string_view bytes = buffer.peek(1).substr(0, recordsAtOnce * binary.recordBytes);
    std::vector<std::uint64_t> numbers = numbersIn(bytes, binary);
    job.addNumbers(numbers, {});
    empty += recordsOfSize0(bytes, binary);
    buffer.skip(numbers.size() * binary.recordBytes);
  }
  if (const std::size_t left = buffer.peek(1).size(); left > 0) {
    job.input.fail(fmt::format(
        "Record {} has only {} of its {} bytes. The file is truncated, or is not {}.",
        job.builder.length() + std::uint64_t{1}, left, binary.recordBytes, job.plan.format));
  }
  if (empty == 0) return;
  job.input.note(fmt::format(
      "Clockhand counted {} of size 0. libCacheSim skips such records, so its figures may differ.",
      counted(empty, "record")));
}

}  // namespace clockhand
