#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/counters.h"

namespace clockhand {

class PolicySpec;
class Progress;
class Simulator;
class Trace;
struct Setup;
struct FastPaths;

// A rule is a policy's pseudocode. This is one line of it, with the sentences that narrate an
// action on that line.
// All of them have the fields of Terms for nouns, and `text` has <full> for "no frame is empty".
// Of the action's subject, {page} gives "page 3", {name} "3" and {frame} "frame 2"; {Page} and
// {Frame} begin a sentence. There are also its {note} and {value}, the {gauge}, and {step}, which
// is "reference" or "step". `saysOfMany` may hold {pages} and {frames}.
// {bits} is the subject's R and D as the action finds them, and {now} is "now " if this step has
// already changed its bit or note. {one|other} is `one` if the action itself changes them.
// {next} is a sentence about the subject's next use.
// {tied:words} is said only if another page of the subject's set has the same note.
// `saysOfTable` holds {loaded} or {used}, the victim's time in a starting table.
struct RuleLine {
  std::string text;
  std::string says;
  std::string saysOfMany;   // For a run of such actions; empty if each is told by itself.
  std::string saysOfTable;  // In place of `says`, for as long as that time is still true.
};
using Rule = std::vector<RuleLine>;

struct OptionInfo {
  enum class Kind {
    choice,
    number,      // From `least` to `most`.
    frameCount,  // From `least` to the number of frames.
    frame,       // One of the frames.
    ways,        // A divisor of the number of frames.
    bits,        // A 0 or 1 for each frame.
  };

  std::string_view name;
  std::string_view label;
  std::string_view phrase;  // For a title, with {} for the value: "{}-way".
  Kind kind = Kind::choice;
  std::string_view defaultValue;  // May be empty; `whenEmpty` then says what that means.
  std::string_view whenEmpty;
  std::vector<std::string_view> choices;
  std::uint64_t least = 0;
  std::uint64_t most = 0;
  bool setsStart = false;    // It describes the state after the preload, not the rule.
  bool aboutWrites = false;  // It makes no difference to a trace of reads.
};

inline OptionInfo numberOption(std::string_view name, std::string_view label,
                               std::string_view phrase, std::string_view defaultValue,
                               std::uint64_t least, std::uint64_t most) {
  return {.name = name,
          .label = label,
          .phrase = phrase,
          .kind = OptionInfo::Kind::number,
          .defaultValue = defaultValue,
          .least = least,
          .most = most};
}

// The limit of an option that counts references.
inline constexpr std::uint64_t longestPeriod = 1'000'000'000;

// All that the window, the command line and the generic tests know of a policy.
struct PolicyInfo {
  // It can be one level among others, or the memory behind a page table.
  bool canBeLevel() const { return !twoLevels && !variableSize; }

  std::string_view name;
  std::vector<std::string_view> aliases;
  std::string_view title;
  // For menus, which show the title if it is empty. In "Second chance/Enhanced", the first part
  // is a submenu.
  std::string_view menuName;
  std::string_view summary;
  std::vector<OptionInfo> options;
  Rule (*rule)(const PolicySpec&) = nullptr;
  std::unique_ptr<Simulator> (*make)(const Setup&) = nullptr;
  FastPaths (*fastPaths)(const PolicySpec&, const Trace&) = nullptr;
  // Why its options do not suit a cache, or a set, of this many frames; else "".
  std::string (*whyInvalid)(const PolicySpec&, std::uint32_t frames) = nullptr;
  // The policy that has the same hits and misses from an empty cache, if this is only another view
  // of it.
  std::string_view countsAs;
  bool needsFuture = false;
  bool twoLevels = false;
  // It takes and gives back frames, so the size is only a ceiling. Its first option controls how
  // large it grows.
  bool variableSize = false;
  // It takes the pages of a starting table in the order of their last use, not of their load.
  bool ordersByUse = false;
  bool predictable = true;  // A person can work out the victim.
};

}  // namespace clockhand
