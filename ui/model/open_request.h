#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/scenario/hierarchy_settings.h"
#include "core/trace/read_trace.h"

namespace clockhand {

// An input to open, and settings that override those in the input.
struct OpenRequest {
  std::optional<Source> source;  // Without one, the worked example.
  ReadOptions options;
  TracePtr preload;
  std::vector<PolicySpec> policies;
  std::vector<std::uint32_t> sizes;
  std::optional<Frame> firstFrame;
  std::string sizesInBytes;  // In place of `sizes`.
  HierarchySettings hierarchy;
  // To be read in the same way, and compared with it on the Charts page.
  std::vector<std::filesystem::path> further;
};

}  // namespace clockhand
