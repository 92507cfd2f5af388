#pragma once

#include <string>
#include <string_view>

#include "core/trace/read_trace.h"

namespace clockhand::test {

// What reading an input comes to, as text that a test can compare.
struct Outcome {
  std::string result;  // "list: 7 W0 sync", or "error: " and the message.
  std::string notes;   // One a line.
};

Outcome outcomeOf(std::string_view bytes, const ReadOptions& options = {});
Outcome outcomeOfFile(std::string_view name, std::string_view bytes,
                      const ReadOptions& options = {});

inline std::string resultOf(std::string_view bytes, const ReadOptions& options = {}) {
  return outcomeOf(bytes, options).result;
}
inline std::string notesOf(std::string_view bytes, const ReadOptions& options = {}) {
  return outcomeOf(bytes, options).notes;
}

std::string repeated(std::string_view text, std::size_t times);

}  // namespace clockhand::test
