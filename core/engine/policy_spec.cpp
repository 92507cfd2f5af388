#include "core/engine/policy_spec.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/limits.h"

namespace clockhand {
namespace {

// The value in its one spelling, or nothing if the option cannot take it.
std::optional<std::string> canonical(const OptionInfo& option, const std::string& value) {
  if (option.kind == OptionInfo::Kind::choice) {
    if (std::ranges::count(option.choices, value) == 0) return std::nullopt;
    return value;
  }
  if (option.kind == OptionInfo::Kind::bits) {
    if (value.find_first_not_of("01") != std::string::npos) return std::nullopt;
    return value;
  }
  const auto number = parseUnsigned(value);
  const std::uint64_t most = option.kind == OptionInfo::Kind::number ? option.most : maxFrames;
  if (!number || *number < option.least || *number > most) return std::nullopt;
  return std::to_string(*number);
}

}  // namespace

PolicySpec::PolicySpec(const PolicyInfo& info) : info_(&info) {
  for (const OptionInfo& option : info.options) values_.emplace_back(option.defaultValue);
}

void PolicySpec::set(std::string_view option, std::string_view value) {
  const std::size_t index = indexOf(lowercase(trimmed(option)));
  const OptionInfo& info = info_->options[index];
  const std::string typed = lowercase(trimmed(value));
  const auto accepted = typed.empty() ? std::string(info.defaultValue) : canonical(info, typed);
  if (!accepted) {
    throw UsageError(fmt::format("The option {} of {} takes {}, not '{}'.", info.name, info_->name,
                                 validValues(info), value));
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

std::string PolicySpec::text() const {
  const std::string options = changedOptions(":");
  return fmt::format("{}{}{}", info_->name, options.empty() ? "" : ":", options);
}

std::string PolicySpec::title() const {
  const std::string options = changedOptions(", ");
  if (options.empty()) return std::string(info_->title);
  return fmt::format("{} ({})", info_->title, options);
}

std::optional<std::string> PolicySpec::misfit(std::uint32_t frames) const {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const OptionInfo& option = info_->options[i];
    std::uint64_t needed = 0;
    if (option.kind == OptionInfo::Kind::frameCount) needed = parseUnsigned(values_[i]).value_or(0);
    if (option.kind == OptionInfo::Kind::bits) needed = values_[i].size();
    if (needed > frames) {
      return fmt::format("{}={} needs at least {} frames, but the cache has {}.", option.name,
                         values_[i], needed, frames);
    }
  }
  return std::nullopt;
}

std::size_t PolicySpec::indexOf(std::string_view option) const {
  const auto found = std::ranges::find(info_->options, option, &OptionInfo::name);
  if (found != info_->options.end()) return found - info_->options.begin();
  std::vector<std::string> names;
  names.reserve(info_->options.size());
  for (const OptionInfo& known : info_->options) names.emplace_back(known.name);
  throw UsageError(fmt::format("{} has no option '{}'; it has {}.{}", info_->name, option,
                               names.empty() ? "none" : listed(names),
                               spellingHint(option, names)));
}

std::string PolicySpec::changedOptions(std::string_view separator) const {
  std::string text;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const OptionInfo& option = info_->options[i];
    if (values_[i] == option.defaultValue) continue;
    text += fmt::format("{}{}={}", text.empty() ? "" : separator, option.name, values_[i]);
  }
  return text;
}

std::string validValues(const OptionInfo& option) {
  switch (option.kind) {
    case OptionInfo::Kind::choice:
      return listed(std::vector<std::string>(option.choices.begin(), option.choices.end()), "or");
    case OptionInfo::Kind::number:
      return fmt::format("{} to {}", option.least, option.most);
    case OptionInfo::Kind::frameCount:
      return fmt::format("{} to the number of frames", option.least);
    case OptionInfo::Kind::bits:
      break;
  }
  return "a 0 or 1 for each frame, such as 101";
}

}  // namespace clockhand
