#include "core/engine/policy_spec.h"

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/hierarchy.h"
#include "core/engine/physical_frames.h"
#include "core/engine/sets.h"
#include "core/trace/limits.h"
#include "core/trace/start_table.h"

namespace clockhand {
namespace {

// The value in its one spelling, or nothing if the option cannot take it.
std::optional<std::string> canonical(const OptionInfo& option, const std::string& value,
                                     Frame firstFrame) {
  if (option.kind == OptionInfo::Kind::choice) {
    if (!contains(option.choices, value)) return std::nullopt;
    return value;
  }
  if (option.kind == OptionInfo::Kind::bits) {
    std::string bits = value;
    std::erase_if(bits, [](char each) { return each == ' ' || each == ','; });
    if (bits.find_first_not_of("01") != std::string::npos) return std::nullopt;
    return bits;
  }
  // A physical frame may have a hexadecimal number.
  const auto column =
      option.kind == OptionInfo::Kind::frame ? numberColumnOf({&value, 1}) : std::nullopt;
  const auto number = column ? column->numbers.front() : parseUnsigned(value);
  const std::uint64_t least = option.kind == OptionInfo::Kind::frame ? firstFrame : option.least;
  const std::uint64_t most = option.kind == OptionInfo::Kind::number ? option.most : maxFrames;
  if (!number || *number < least || *number > most) return std::nullopt;
  return std::to_string(*number);
}

}  // namespace

PolicySpec::PolicySpec(const PolicyInfo& info) : info_(&info) {
  for (const OptionInfo& option : info.options) values_.emplace_back(option.defaultValue);
}

Rule PolicySpec::rule() const {
  Rule lines = info_->rule(*this);
  if (ways()) lines[lookUpLine].text.insert(0, "look only in the <page>'s own set\n");
  for (RuleLine& line : lines) {
    replaceAll(line.text, "<full>", ways() ? "the set is full" : "no <frame> is empty");
    line.text = terms().fill(line.text);
  }
  return lines;
}

const Hierarchy& PolicySpec::hierarchy() const {
  static const Hierarchy none;
  return hierarchy_ ? *hierarchy_ : none;
}

const Terms& PolicySpec::terms() const {
  return hierarchy().terms();
}

PolicySpec PolicySpec::within(HierarchyPtr hierarchy) const {
  PolicySpec placed = numberedFrom(hierarchy && hierarchy->translates ? 0 : firstFrame_);
  placed.hierarchy_ = std::move(hierarchy);
  return placed;
}

PolicySpec PolicySpec::placedAs(const PolicySpec& other) const {
  return numberedFrom(other.firstFrame_).within(other.hierarchy_);
}

int PolicySpec::levelCount() const {
  return info_->twoLevels ? 2 : 1 + static_cast<int>(hierarchy().levels.size());
}

void PolicySpec::takeCacheOptions(const PolicySpec& other) {
  *this = placedAs(other);
  for (const OptionInfo& option : other.info().options) {
    const bool describesCache =
        option.setsStart || option.aboutWrites || option.kind == OptionInfo::Kind::ways;
    if (describesCache && contains(info_->options, option.name, &OptionInfo::name))
      set(option.name, other.value(option.name));
  }
}

PolicySpec PolicySpec::boundTo(const Trace& trace, std::uint32_t frames) const {
  PolicySpec bound = *this;
  if (hierarchy().translates)
    bound.physical_ = std::make_shared<PhysicalFrames>(trace, hierarchy().freeFrames, frames);
  return bound;
}

std::uint64_t PolicySpec::frameNumber(Frame frame) const {
  return physical_ ? physical_->numberOf(frame) : std::uint64_t{frame} + firstFrame_;
}

std::string PolicySpec::frameText(Frame frame) const {
  return pageText({.magnitude = frameNumber(frame)}, physical_ && physical_->hexadecimal());
}

WriteRules PolicySpec::writeRules() const {
  return {valueOr("write", "back") == "through", valueOr("allocate", "yes") == "yes"};
}

bool PolicySpec::keepsHistory() const {
  return valueOr("history", "drop") == "keep";
}

std::string_view PolicySpec::valueOr(std::string_view option, std::string_view otherwise) const {
  const std::size_t index = positionOf(info_->options, option, &OptionInfo::name);
  return index < values_.size() ? values_[index] : otherwise;
}

bool PolicySpec::operator==(const PolicySpec& other) const {
  return info_ == other.info_ && values_ == other.values_ && firstFrame_ == other.firstFrame_ &&
         hierarchy() == other.hierarchy();
}

PolicySpec PolicySpec::numberedFrom(Frame firstFrame) const {
  PolicySpec renumbered = *this;
  renumbered.firstFrame_ = firstFrame;
  renumbered.physical_.reset();
  if (const auto hand = parseUnsigned(valueOfKind(OptionInfo::Kind::frame))) {
    renumbered.values_[indexOf("hand")] = std::to_string(*hand - firstFrame_ + firstFrame);
  }
  return renumbered;
}

void PolicySpec::set(std::string_view option, std::string_view value) {
  const std::size_t index = indexOf(lowercase(trimmed(option)));
  const OptionInfo& info = info_->options[index];
  const std::string typed = lowercase(trimmed(value));
  const auto accepted =
      typed.empty() ? std::string(info.defaultValue) : canonical(info, typed, firstFrame_);
  if (!accepted) {
    throw UsageError(fmt::format("The option {} of {} takes {}, not '{}'.", info.name, info_->name,
                                 validValues(info, firstFrame_), value));
  }
  values_[index] = *accepted;
}

void PolicySpec::clearStart() {
  for (const OptionInfo& option : info_->options) {
    if (option.setsStart) set(option.name, "");
  }
}

const std::string& PolicySpec::value(std::string_view option) const {
  return values_[indexOf(option)];
}

std::optional<std::uint64_t> PolicySpec::number(std::string_view option) const {
  return parseUnsigned(value(option));
}

std::optional<std::uint32_t> PolicySpec::ways() const {
  return parseUnsigned(valueOfKind(OptionInfo::Kind::ways));
}

PolicySpec PolicySpec::fullyAssociative() const {
  PolicySpec whole = *this;
  if (!ways()) return whole;
  whole.set("ways", "");
  whole.clearStart();  // The pages would be in other frames.
  return whole;
}

std::optional<Frame> PolicySpec::startHand() const {
  const auto number = parseUnsigned(valueOfKind(OptionInfo::Kind::frame));
  if (!number) return std::nullopt;
  return physical_ ? physical_->frameWith(*number - firstFrame_)
                   : static_cast<Frame>(*number - firstFrame_);
}

bool PolicySpec::laysRingByLoad(const Start& start) const {
  return contains(info_->options, OptionInfo::Kind::frame, &OptionInfo::kind) && !startHand() &&
         start.hasOnlyLoadOrder() && !hierarchy().translates;
}

std::string PolicySpec::typedText() const {
  std::string text(info_->name);
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (values_[i] != info_->options[i].defaultValue) text += ":" + setting(i);
  }
  return text;
}

std::string PolicySpec::title() const {
  std::string text(info_->title);
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const OptionInfo& option = info_->options[i];
    if (values_[i] == option.defaultValue) continue;
    const bool isDirect = option.kind == OptionInfo::Kind::ways && values_[i] == "1";
    text +=
        ", " + (isDirect ? "direct-mapped" : fmt::format(fmt::runtime(option.phrase), values_[i]));
  }
  return text;
}

std::optional<std::string> PolicySpec::whyInvalid(std::uint32_t frames) const {
  if (frames == unlimitedFrames && !info_->variableSize) {
    return fmt::format("{} needs a number of frames.", info_->name);
  }
  const std::uint32_t setSize = frames == 0 ? 0 : ways().value_or(0);
  if (setSize > 0 && frames % setSize != 0) {
    return fmt::format(
        "ways={0} puts {0} frames in each set, so the number of frames must be a "
        "multiple of {0}, not {1}.",
        setSize, frames);
  }
  for (std::size_t i = 0; i < values_.size(); ++i) {
    using enum OptionInfo::Kind;
    const OptionInfo::Kind kind = info_->options[i].kind;
    std::uint64_t needed = kind == bits ? values_[i].size() : 0;
    if (kind == frameCount) needed = parseUnsigned(values_[i]).value_or(0);
    if (kind == frame && startHand() && !hierarchy().translates) needed = *startHand() + 1;
    const bool ofSet = kind == frameCount && setSize > 0;
    const std::uint32_t available = ofSet ? setSize : frames;
    if (needed > available) {
      return fmt::format("{} needs at least {}, but {} has {}.", setting(i),
                         counted(needed, "frame"), ofSet ? "each set" : "the cache", available);
    }
  }
  std::string reason =
      info_->whyInvalid ? info_->whyInvalid(*this, setSize > 0 ? setSize : frames) : "";
  if (reason.empty()) reason = hierarchy().whyInvalid(*this, frames);
  return reason.empty() ? std::nullopt : std::optional(reason);
}

std::optional<std::string> PolicySpec::whyInvalid(std::uint32_t frames, const Trace& trace) const {
  if (trace.startRows() > frames) {
    return fmt::format("The starting table has {}, one for each frame, but the cache has {}.",
                       counted(trace.startRows(), "row"), counted(frames, "frame"));
  }
  if (auto reason = whyInvalid(frames)) return reason;
  if (std::string reason = hierarchy().whyInvalid(*this, frames, trace); !reason.empty())
    return reason;
  return ways() ? whyInvalidInSets(trace, setsIn(frames), *ways()) : std::nullopt;
}

std::size_t PolicySpec::indexOf(std::string_view option) const {
  const std::size_t index = positionOf(info_->options, option, &OptionInfo::name);
  if (index < values_.size()) return index;
  if (const std::string refusal = notModelled(option); !refusal.empty()) throw UsageError(refusal);
  const auto names =
      transformed(info_->options, [](auto& known) { return std::string(known.name); });
  throw UsageError(fmt::format("{} has no option '{}'; it has {}.{}", info_->name, option,
                               names.empty() ? "none" : listed(names),
                               spellingHint(option, names)));
}

std::string_view PolicySpec::valueOfKind(OptionInfo::Kind kind) const {
  const std::size_t index = positionOf(info_->options, kind, &OptionInfo::kind);
  return index < values_.size() ? values_[index] : std::string_view();
}

std::string PolicySpec::setting(std::size_t index) const {
  return fmt::format("{}={}", info_->options[index].name, values_[index]);
}

std::string validValues(const OptionInfo& option, Frame firstFrame) {
  switch (option.kind) {
    case OptionInfo::Kind::choice:
      return listed(std::vector<std::string>(option.choices.begin(), option.choices.end()), "or");
    case OptionInfo::Kind::number:
      return fmt::format("{} to {}", option.least, option.most);
    case OptionInfo::Kind::frameCount:
      return fmt::format("{} to the number of frames", option.least);
    case OptionInfo::Kind::frame:
      return fmt::format("the number of a frame, counted from {}", firstFrame);
    case OptionInfo::Kind::ways:
      return "a number that divides the number of frames";
    case OptionInfo::Kind::bits:
      break;
  }
  return "a 0 or 1 for each frame, such as 101";
}

std::string sizeText(std::uint32_t frames, const Terms& terms) {
  return frames == unlimitedFrames ? terms.fill("no <frame> limit") : terms.countedFrames(frames);
}

}  // namespace clockhand
