#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/check/program/test_case.h"

namespace clockhand {

// How a program wants a test case written: in its input, and in the words of its command.
class InputLayout {
 public:
  // `input` is the whole, such as "{frames}\n{refs}". `each` is one reference, such as
  // "{address} {op:R/W}". Throws a UsageError that names what is wrong with them.
  InputLayout(std::span<const std::string> command, std::string_view input, std::string_view each,
              std::uint64_t pageSize);

  std::string input(const TestCase& testCase) const;
  // {file} stays in it, for runProgram().
  std::vector<std::string> command(const TestCase& testCase) const;

  std::uint64_t pageSize() const { return pageSize_; }
  std::uint64_t addressOf(const TestCase::Use& use) const {
    return use.page * pageSize_ + use.offset;
  }
  bool hasAddresses() const { return hasHexAddresses() || holds(each_, Kind::decimalAddress); }
  bool hasHexAddresses() const { return holds(each_, Kind::hexAddress); }
  // A comma and a size follow the address, as in Valgrind's " L 7ff000398,8".
  bool isValgrinds() const;
  bool hasWrites() const { return holds(each_, Kind::operation); }
  bool tellsFrames() const { return holds(input_, Kind::frames) || commandHolds(Kind::frames); }
  bool hasReferencesInCommand() const { return commandHolds(Kind::references); }
  bool namesFile() const;
  // A 0 after the references tells the program that they have ended.
  bool endsWithZero() const;

 private:
  enum class Kind { text, frames, count, references, page, hexAddress, decimalAddress, operation };
  struct Piece {
    Kind kind = Kind::text;
    std::string text;  // For an operation, the word for a read.
    std::string writeWord;
    std::optional<std::string> separator;  // Between references that have no lines of their own.
  };
  // Text, which may be empty, stands first, last and between any two placeholders.
  using Template = std::vector<Piece>;
  enum class Place { command, input, each };

  static Template parse(std::string_view text, Place place);
  static Piece placeholder(std::string_view inside, Place place);
  static bool holds(const Template& pieces, Kind kind);
  bool commandHolds(Kind kind) const;
  std::string fill(const Template& pieces, const TestCase& testCase) const;
  void addReferences(std::string& text, const TestCase& testCase, std::string_view separator) const;
  void addUse(std::string& text, const TestCase::Use& use) const;

  std::vector<Template> command_;
  Template input_;
  Template each_;
  std::uint64_t pageSize_;
};

}  // namespace clockhand
