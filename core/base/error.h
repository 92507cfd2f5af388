#pragma once

#include <stdexcept>

namespace clockhand {

// A failure whose message is written for the user: it names the cause and the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The request itself is wrong (an unknown policy, a malformed size), not the data it names.
class UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace clockhand
