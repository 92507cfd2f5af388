#pragma once

#include <sstream>

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace clockhand::test {

// Expects a RapidCheck property to hold in so many cases, which are the same in every run.
// rc::check() would take its seed from the environment or the clock.
template <class Property>
void checkSeeded(int cases, Property property) {
  rc::detail::TestParams parameters;
  parameters.seed = 1969;
  parameters.maxSuccess = cases;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

}  // namespace clockhand::test
