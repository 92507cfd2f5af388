#include "core/practice/conventions.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

// The rule's lines for a miss, run together.
std::string searchOf(const PolicySpec& spec) {
  std::string text;
  bool missed = false;
  for (const RuleLine& line : spec.rule()) {
    for (const std::string_view part : split(line.text, '\n')) {
      if (missed)
        text += fmt::format("{}{}",
                            text.empty() || text.ends_with(':') || text.ends_with(',') ? " " : "; ",
                            trimmed(part));
      missed = missed || part == "else:";
    }
  }
  return " On a miss," + text + ".";
}

}  // namespace

std::string conventionsOf(const TimelinePtr& timeline) {
  const PolicySpec& spec = timeline->spec();
  const Picture start = Playhead(timeline).cache().picture();
  std::string text(spec.info().summary);
  if (spec.info().needsFuture)
    return text + " If several pages are not used again, any of them may go.";
  if (!start.bitLetter.empty())
    text += fmt::format(" A hit sets the page's {} to 1.", start.bitName);
  // The option's name alone would tell a student nothing, so the search is spelled out.
  if (start.hasRings() && start.dirtyBitMatters) return text + searchOf(spec);
  for (const OptionInfo& option : spec.info().options) {
    const std::string& value = spec.value(option.name);
    const bool isUsual = value == option.defaultValue;
    if (option.setsStart ||
        (isUsual && (option.aboutWrites || option.kind == OptionInfo::Kind::ways)))
      continue;
    text += fmt::format(" {}: {}.", option.label, value.empty() ? option.whenEmpty : value);
  }
  if (!start.sets.empty())
    text += fmt::format(" A page's set is its number mod {}.", start.setCount());
  if (!start.hasRings()) return text;
  if (start.held() == 0) text += " The hand starts at the first frame.";
  return text + " After each load the hand moves on to the next frame, and on a hit it stays.";
}

}  // namespace clockhand
