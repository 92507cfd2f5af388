#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

// The size of a cache, in frames: "3". With a B it is bytes, which must be whole pages: "64B",
// "32KB". These throw a UsageError.
std::uint32_t parseSize(std::string_view text, std::optional<std::uint64_t> pageSize);
// "3,4", "1..2048", "100..1000:100", "1KB..64KB:x2"
std::vector<std::uint32_t> parseSizes(std::string_view text,
                                      std::optional<std::uint64_t> pageSize = {});

// Whether the sizes need a page size.
bool hasBytes(std::string_view sizes);

// The same sizes as a list of frames, if they are in bytes.
std::string sizesInFrames(std::string_view text, std::optional<std::uint64_t> pageSize);

// "64 B", "32 KB"
std::string bytesText(std::uint64_t bytes);

}  // namespace clockhand
