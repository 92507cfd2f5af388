#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace clockhand {

// Weighs whether some fields are hexadecimal addresses rather than page numbers or names.
class AddressEvidence {
 public:
  void add(std::string_view field);

  // `labelled`: each field has an operation beside it, as in a trace that a program wrote.
  bool holds(bool labelled) const;

 private:
  std::size_t fields_ = 0;
  std::size_t longWords_ = 0;    // "face" and "beef".
  std::size_t hexadecimal_ = 0;  // Possible addresses. The counts below are subsets of these.
  std::size_t binary_ = 0;
  std::size_t prefixed_ = 0;
  std::size_t lettered_ = 0;
  std::size_t long_ = 0;
  std::size_t bareDecimal_ = 0;
  std::size_t leastWidth_ = SIZE_MAX;
  std::size_t paddedWidth_ = 0;  // The widest that starts with a zero.
};

// The odds that decimal numbers are the addresses of bytes, and not pages.
double oddsOfAddresses(std::span<const std::uint64_t> numbers);

// Whether hexadecimal numbers are short, come again and have neighbours, as pages do.
bool looksLikePageNumbers(std::span<const std::uint64_t> numbers);

}  // namespace clockhand
