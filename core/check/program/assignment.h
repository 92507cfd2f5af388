#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/check/program/input_layout.h"
#include "core/check/student_answer.h"

namespace clockhand {

// What an assignment promises of its inputs. Where it is silent, modest limits are taken.
struct AssignmentLimits {
  std::vector<std::uint32_t> sizes;  // Only these, if there are any.
  std::optional<std::uint32_t> maxFrames;
  std::optional<std::uint64_t> maxPages;  // The pages are numbered from 0.
  std::optional<std::uint32_t> maxReferences;
  std::optional<unsigned> addressBits;
};

// An answer that the program must print.
struct WantedAnswer {
  const Quantity* quantity = nullptr;
  std::string label;                  // It stands beside the answer. Empty for the OS lab's line.
  std::vector<std::string> wordings;  // If not empty, only places with these wordings count.

  bool isOfWrites() const { return quantity->scope == Quantity::Scope::disk; }
};

// What a program is given, and what it must answer.
struct Assignment {
  std::string title;  // "LRU", "Algorithm 0 (FIFO)"
  PolicySpec spec;
  InputLayout layout;
  std::vector<WantedAnswer> answers;
  std::vector<std::uint32_t> sizes;  // Ascending, and never empty.
  std::uint64_t pageLimit = 0;
  std::uint32_t maxReferences = 0;
  // The OS lab's judge wants one exact line and exit status 0, and may give size 0.
  bool isOsLab = false;
  // Under MIN, any page that is not used again may be the victim.
  bool allowsAnyTie = false;
  // The addresses are kept to 32 bits, although nobody has said that the assignment's are.
  bool mayHaveLongerAddresses = false;
  std::uint64_t seed = 0;          // Of the random inputs.
  std::vector<TestCase> ownCases;  // A teacher's.

  // The first size that is at least `frames`, or else the largest.
  std::uint32_t sizeNear(std::uint32_t frames) const;
  // The case must outlive the problem's Rereader.
  Problem problemOf(const TestCase& testCase) const;
};

// `policy` is as on the command line. These throw a UsageError if the parts do not go together, or
// if no program can be held to the policy.
Assignment makeAssignment(std::string_view policy, InputLayout layout,
                          std::vector<WantedAnswer> answers, const AssignmentLimits& limits);
Assignment osLabAssignment(std::size_t algorithm, std::span<const std::string> command,
                           AssignmentLimits limits);

}  // namespace clockhand
