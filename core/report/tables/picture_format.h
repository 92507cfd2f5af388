#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace clockhand {

enum class PictureFormat : std::uint8_t { png, svg, pdf };

struct PictureFormatInfo {
  PictureFormat format;
  std::string_view name;
  std::string_view title;
  std::string_view ending;
};

std::span<const PictureFormatInfo> pictureFormats();
// By the path's ending, in any letter case.
std::optional<PictureFormat> pictureFormatOf(std::string_view path);

// The size on paper. One side scales the drawing, text and all. Two also reshape it, if it can be
// resized; otherwise it is scaled to fit within them.
struct PictureOptions {
  static constexpr double leastCm = 1;
  static constexpr double mostCm = 500;
  static constexpr int leastDpi = 30;
  static constexpr int mostDpi = 2400;

  std::optional<double> widthCm;
  std::optional<double> heightCm;
  int dpi = 300;  // For PNG.
};

}  // namespace clockhand
