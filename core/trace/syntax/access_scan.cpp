#include "core/trace/syntax/access_scan.h"

#include <array>

#include "core/trace/syntax/digit_scan.h"

namespace clockhand {
namespace {

constexpr std::uint8_t gapByte = 1;
constexpr std::uint8_t operationByte = 2;
constexpr std::uint8_t writeByte = 4;

constexpr std::array<std::uint8_t, 256> accessBytes = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (const char byte : {' ', '\t', '\r', '\n', ','}) kinds[byte] = gapByte;
  kinds['r'] = kinds['R'] = operationByte;
  kinds['w'] = kinds['W'] = operationByte | writeByte;
  return kinds;
}();

std::uint8_t accessByte(const char* at) {
  return accessBytes[static_cast<unsigned char>(*at)];
}

// False if there is none, or if it reaches `end`.
bool skipGap(const char*& at, const char* end) {
  if (accessByte(at) != gapByte) return false;
  do {
    ++at;
  } while (accessByte(at) == gapByte && at < end);
  return at < end;
}

// 0 if there is none.
std::uint8_t takeOperation(const char*& at) {
  const std::uint8_t kind = accessByte(at) & (operationByte | writeByte);
  at += kind / operationByte & 1;
  return kind;
}

template <Pairs pairs>
ScannedNumbers scanWith(std::string_view text, std::span<std::uint64_t> numbers, Op* ops) {
  if (text.size() < 4 * digitScanBytes) return {};
  // From before this, no access can reach the end of the text.
  const char* const end = text.data() + text.size() - 4 * digitScanBytes;
  const char* at = text.data();
  const char* taken = at;
  std::size_t count = 0;
  for (; count < numbers.size() && skipGap(at, end); ++count) {
    std::uint8_t operation = pairs == Pairs::pageFirst ? 0 : takeOperation(at);
    if (pairs == Pairs::operationFirst && (operation == 0 || !skipGap(at, end))) break;
    if (!scanDecimalDigits(at, numbers[count])) break;
    if constexpr (pairs == Pairs::pageFirst) {
      operation = skipGap(at, end) ? takeOperation(at) : 0;
      if (operation == 0) break;
    }
    if (accessByte(at) != gapByte) {
      if (operation != 0) break;
      operation = takeOperation(at);
      if (accessByte(at) != gapByte) break;
    }
    ops[count] = (operation & writeByte) != 0 ? Op::write : Op::read;
    taken = at;
  }
  return {count, static_cast<std::size_t>(taken - text.data())};
}

}  // namespace

[[gnu::flatten]] ScannedNumbers scanAccesses(std::string_view text, Pairs pairs,
                                             std::span<std::uint64_t> numbers, std::span<Op> ops) {
  if (pairs == Pairs::none) return scanWith<Pairs::none>(text, numbers, ops.data());
  if (pairs == Pairs::pageFirst) return scanWith<Pairs::pageFirst>(text, numbers, ops.data());
  return scanWith<Pairs::operationFirst>(text, numbers, ops.data());
}

}  // namespace clockhand
