#include "core/report/picture_format.h"

#include <algorithm>

#include "core/report/table.h"

namespace clockhand {

std::span<const PictureFormatInfo> pictureFormats() {
  static constexpr PictureFormatInfo formats[] = {
      {PictureFormat::png, "png", "PNG picture", ".png"},
      {PictureFormat::svg, "svg", "SVG picture", ".svg"},
      {PictureFormat::pdf, "pdf", "PDF picture", ".pdf"}};
  return formats;
}

std::optional<PictureFormat> pictureFormatOf(std::string_view path) {
  const auto found =
      std::ranges::find(pictureFormats(), endingOf(path), &PictureFormatInfo::ending);
  return found == pictureFormats().end() ? std::nullopt : std::optional(found->format);
}

}  // namespace clockhand
