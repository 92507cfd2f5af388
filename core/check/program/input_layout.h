#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/check/program/test_case.h"

namespace clockhand {

// What placeholders can tell of the cache, besides its size.
struct CacheShape {
  std::uint64_t pageSize = 1;
  std::optional<std::uint32_t> ways;  // Without them the cache is one set.
  std::string policy;                 // Its name.
  std::size_t place = 0;              // Its index among the policies that are checked.
  std::size_t places = 1;             // How many policies are checked.
};

// How a program wants a test case written: in its input, and in the words of its command.
class InputLayout {
 public:
  // `input` is the whole, such as "{frames}\n{refs}". `each` is one reference, such as
  // "{address} {op:R/W}". Throws a UsageError that names what is wrong with them.
  InputLayout(std::span<const std::string> command, std::string_view input, std::string_view each,
              CacheShape cache, std::string fileName = {});

  std::string input(const TestCase& testCase) const;
  // {file} stays in it, for runProgram().
  std::vector<std::string> command(const TestCase& testCase) const;

  // The name under which the program looks for its input; may be empty.
  const std::string& fileName() const { return fileName_; }
  std::uint64_t pageSize() const { return cache_.pageSize; }
  std::uint64_t addressOf(const TestCase::Use& use) const {
    return use.page * pageSize() + use.offset;
  }
  bool hasAddresses() const { return hasHexAddresses() || holds(each_, Kind::decimalAddress); }
  bool hasHexAddresses() const { return holds(each_, Kind::hexAddress); }
  // A comma and a size follow the address, as in Valgrind's " L 7ff000398,8".
  bool isValgrinds() const;
  bool hasWrites() const { return holds(each_, Kind::operation); }
  bool hasModifies() const;
  bool tellsFrames() const;
  bool tellsBytes() const;
  // Whether the placeholders come out as whole numbers for a cache of this size.
  bool canTell(std::uint32_t frames) const;
  bool hasReferencesInCommand() const { return commandHolds(Kind::references); }
  bool namesFile() const;
  // A 0 after the references tells the program that they have ended.
  bool endsWithZero() const;

 private:
  enum class Kind { text, size, count, references, page, hexAddress, decimalAddress, operation };
  struct Piece {
    Kind kind = Kind::text;
    std::string text;                      // For a size, its name.
    bool logarithm = false;                // Of the size.
    std::vector<std::string> words;        // For a read, a write and perhaps a modify.
    std::optional<std::string> separator;  // Between references that have no lines of their own.
  };
  // Text, which may be empty, stands first, last and between any two placeholders.
  using Template = std::vector<Piece>;
  enum class Place { command, input, each };

  Template parse(std::string_view text, Place place) const;
  Piece placeholder(std::string_view inside, Place place) const;
  static Piece placeholderOfEach(std::string_view inside);
  std::string policyWord(std::string_view words) const;
  std::optional<std::uint64_t> sizeFor(const Piece& piece, std::uint32_t frames) const;
  // Those of the command and the input.
  std::vector<Piece> sizePieces() const;
  static bool holds(const Template& pieces, Kind kind);
  bool commandHolds(Kind kind) const;
  std::string fill(const Template& pieces, const TestCase& testCase) const;
  void addReferences(std::string& text, const TestCase& testCase, std::string_view separator) const;
  void addUse(std::string& text, const TestCase::Use& use) const;

  CacheShape cache_;
  std::string fileName_;
  std::vector<Template> command_;
  Template input_;
  Template each_;
};

}  // namespace clockhand
