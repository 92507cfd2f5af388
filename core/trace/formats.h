#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/trace/read_plan.h"

namespace clockhand {

struct FormatInfo {
  std::string_view name;
  std::string_view description;  // It follows "read as".
  std::string_view example;
  std::vector<std::string_view> endings;  // Usual for its files: ".din".
  // For a format whose rows are all alike: their roles, their width, and words for a message.
  struct {
    std::string_view fields;
    std::size_t leastFields = 0;
    std::size_t mostFields = 0;
    std::string_view shape;
  } row;
  BinaryPlan binary;

  bool isBinary() const { return binary.recordBytes > 0; }
};

std::span<const FormatInfo> traceFormats();

// By name, in any letter case. Throws a UsageError that lists the names.
const FormatInfo& traceFormat(std::string_view name);

// Usual for compressed files, which are recognised by their content: ".gz".
std::span<const std::string_view> compressionEndings();

}  // namespace clockhand
