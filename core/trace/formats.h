#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace clockhand {

class ReadJob;

struct FormatInfo {
  std::string_view name;
  std::string_view description;  // It follows "read as".
  std::string_view example;
  std::vector<std::string_view> endings;  // Usual for its files: ".din".
  void (*read)(ReadJob&) = nullptr;
  // Whether an input's head is positive evidence. A list is also the default. Null for lab, which
  // shows only at a list's end.
  bool (*fits)(const ReadJob&) = nullptr;
  bool binary = false;
};

// Every format, in the order in which detection tries them.
std::span<const FormatInfo> traceFormats();

// By name, in any letter case. Throws a UsageError that lists the names.
const FormatInfo& traceFormat(std::string_view name);

// Usual for compressed files, which are recognised by their content: ".gz".
std::span<const std::string_view> compressionEndings();

}  // namespace clockhand
