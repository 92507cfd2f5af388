#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "core/engine/timeline.h"

namespace clockhand::test {

// Every policy of the registry with its defaults, and with other values of each option.
std::vector<std::string> everyPolicy();

// For suites that run on each of everyPolicy().
class PolicyTest : public testing::TestWithParam<std::string> {
 protected:
  PolicySpec spec() const;

  // Seeded traces at the sizes where policies go wrong: 0, 1, odd, and around a word of 64 bits.
  void forRandomRuns(int count,
                     const std::function<void(const TracePtr&, std::uint32_t frames)>& check) const;
};

std::string policyTestName(const testing::TestParamInfo<std::string>& info);

TimelinePtr timelineOf(const TracePtr& trace, std::string_view policy, std::uint32_t frames,
                       Position spacing = 0);

}  // namespace clockhand::test
