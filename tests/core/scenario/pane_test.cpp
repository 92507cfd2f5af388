#include "core/scenario/pane.h"

#include <gtest/gtest.h>

#include "core/policy/registry.h"

namespace clockhand {
namespace {

Pane paneOf(const char* policy, std::uint32_t frames) {
  return {parsePolicy(policy), frames};
}

TEST(Pane, AnotherPolicyKeepsTheSizeAndTheSets) {
  EXPECT_EQ(withPolicy(paneOf("lru:ways=2", 8), parsePolicy("fifo"), 3), paneOf("fifo:ways=2", 8));
}

TEST(Pane, OnlyAPolicyOfChangingSizeGoesWithoutALimit) {
  const Pane unlimited = withPolicy(paneOf("lru", 8), parsePolicy("working-set"), 3);
  EXPECT_EQ(unlimited, paneOf("working-set", unlimitedFrames));
  EXPECT_EQ(withPolicy(unlimited, parsePolicy("lru"), 3), paneOf("lru", 3));
  EXPECT_EQ(withPolicy(paneOf("working-set", 5), parsePolicy("pff"), 3), paneOf("pff", 5));
}

}  // namespace
}  // namespace clockhand
