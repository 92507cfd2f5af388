#include "core/report/tables/picture_format.h"

#include "core/base/lists.h"
#include "core/report/tables/table.h"

namespace clockhand {

std::span<const PictureFormatInfo> pictureFormats() {
  static constexpr PictureFormatInfo formats[] = {
      {PictureFormat::png, "png", "PNG picture", ".png"},
      {PictureFormat::svg, "svg", "SVG picture", ".svg"},
      {PictureFormat::pdf, "pdf", "PDF picture", ".pdf"}};
  return formats;
}

std::optional<PictureFormat> pictureFormatOf(std::string_view path) {
  const auto formats = pictureFormats();
  const PictureFormatInfo* found = findBy(formats, endingOf(path), &PictureFormatInfo::ending);
  return found ? std::optional(found->format) : std::nullopt;
}

}  // namespace clockhand
