#pragma once

#include <cstdint>
#include <exception>
#include <map>
#include <string>

#include <nlohmann/json.hpp>

#include "core/trace/input/input.h"
#include "core/trace/trace.h"

namespace clockhand {

// A scenario's JSON. Its arrays of steps can be very long, so they become traces while they are
// read, and stay empty in `root`.
class ScenarioJson {
 public:
  // Throws an Error at broken JSON, and as soon as an array passes `maxReferences`.
  ScenarioJson(Input& input, std::uint64_t maxReferences);

  const nlohmann::json& root() const { return root_; }

  // For "references" or "preload", if that is an array. Throws an Error if an entry is no step:
  // only now, since a newer format version is the better thing to report.
  TracePtr steps(const std::string& key) const;

 private:
  class Parser;
  struct Steps {
    TracePtr trace;
    std::exception_ptr problem;
  };

  nlohmann::json root_;
  std::map<std::string, Steps> steps_;
};

}  // namespace clockhand
