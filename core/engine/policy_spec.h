#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/policy_info.h"

namespace clockhand {

// A policy with a valid value for each of its options.
class PolicySpec {
 public:
  explicit PolicySpec(const PolicyInfo& info);

  const PolicyInfo& info() const { return *info_; }
  Rule rule() const { return info_->rule(*this); }

  // An empty value restores the default. Throws a UsageError for a wrong name or value.
  void set(std::string_view option, std::string_view value);
  // Restores the options that describe a preload, for when that goes.
  void clearStart();
  const std::string& value(std::string_view option) const;
  std::optional<std::uint64_t> number(std::string_view option) const;

  // Both name the options that are not at their defaults.
  std::string text() const;   // "clock:load-bit=0"
  std::string title() const;  // "Clock (load-bit=0)"

  // Why the options need more than this many frames; nothing if they fit.
  std::optional<std::string> misfit(std::uint32_t frames) const;

  bool operator==(const PolicySpec&) const = default;

 private:
  std::size_t indexOf(std::string_view option) const;
  std::string changedOptions(std::string_view separator) const;

  const PolicyInfo* info_;
  std::vector<std::string> values_;  // In the order of the policy's options.
};

// "0 or 1", "1 to the number of frames"
std::string validValues(const OptionInfo& option);

}  // namespace clockhand
