#include "ui/render/animation/gif_writer.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>
#include <new>
#include <utility>

#include <gif_lib.h>

#include "core/base/lists.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr int gifColours = 256;
constexpr int unchangedIndex = gifColours - 1;  // It is transparent.

// The theme's colours exactly, and the shades that smooth edges and fading leave between them.
std::vector<QRgb> gifPalette(const Theme& theme) {
  std::vector<QRgb> palette;
  const auto addShades = [&](const QColor& from, const QColor& to, int steps) {
    for (int step = 0; step <= steps; ++step) {
      addOnce(palette, blend(from, to, static_cast<double>(step) / steps).rgb());
    }
  };
  for (const QColor& ink :
       {theme.text, theme.muted, theme.accent, theme.hit, theme.miss, theme.dirty}) {
    addShades(theme.card, ink, 16);
  }
  for (const QColor& line : {theme.outline, theme.border}) addShades(theme.card, line, 6);
  addShades(theme.window, theme.well, 1);
  for (const auto& [fill, ink] :
       {std::pair(theme.accentFill, theme.accent), std::pair(theme.hitFill, theme.hit),
        std::pair(theme.missFill, theme.miss), std::pair(theme.dirtyFill, theme.dirty)}) {
    addShades(theme.card, fill, 6);
    addShades(fill, ink, 10);
    addShades(fill, theme.text, 10);
  }
  assert(palette.size() <= unchangedIndex);
  return palette;
}

const QRgb* pixelRow(const QImage& image, int y) {
  return reinterpret_cast<const QRgb*>(image.constScanLine(y));
}

// The smallest rectangle round the pixels that differ.
QRect changedPart(const QImage& before, const QImage& after) {
  if (before.isNull()) return after.rect();
  QRect part;
  const int width = after.width();
  for (int y = 0; y < after.height(); ++y) {
    const QRgb* old = pixelRow(before, y);
    const QRgb* now = pixelRow(after, y);
    if (std::memcmp(old, now, width * sizeof(QRgb)) == 0) continue;
    int left = 0;
    int right = width - 1;
    while (old[left] == now[left]) ++left;
    while (old[right] == now[right]) --right;
    part |= QRect(QPoint(left, y), QPoint(right, y));
  }
  return part;
}

int appendGifBytes(GifFileType* file, const GifByteType* bytes, int count) noexcept {
  try {
    static_cast<std::string*>(file->UserData)->append(bytes, bytes + count);
    return count;
  } catch (const std::bad_alloc&) {
    return 0;
  }
}

// Writing to memory has only one way to fail.
void requireGifWritten(int status) {
  if (status == GIF_ERROR) throw std::bad_alloc();
}

}  // namespace

void GifWriter::Closer::operator()(GifFileType* file) const {
  EGifCloseFile(file, nullptr);
}

GifWriter::GifWriter(const QSize& size, const Theme& theme)
    : palette_(gifPalette(theme)), file_(EGifOpen(&bytes_, appendGifBytes, nullptr)) {
  if (!file_) throw std::bad_alloc();
  std::array<GifColorType, gifColours> colours{};
  std::ranges::transform(palette_, colours.begin(), [](QRgb colour) {
    return GifColorType{static_cast<GifByteType>(qRed(colour)),
                        static_cast<GifByteType>(qGreen(colour)),
                        static_cast<GifByteType>(qBlue(colour))};
  });
  const ColorMapObject map{gifColours, 8, false, colours.data()};
  EGifSetGifVersion(file_.get(), true);
  requireGifWritten(EGifPutScreenDesc(file_.get(), size.width(), size.height(), 8, 0, &map));

  constexpr std::array<GifByteType, 3> loopForEver{1, 0, 0};
  requireGifWritten(EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE));
  requireGifWritten(EGifPutExtensionBlock(file_.get(), 11, "NETSCAPE2.0"));
  requireGifWritten(EGifPutExtensionBlock(file_.get(), loopForEver.size(), loopForEver.data()));
  requireGifWritten(EGifPutExtensionTrailer(file_.get()));
}

void GifWriter::add(const QImage& picture, int centiseconds) {
  if (!changedPart(pending_, picture).isEmpty()) {
    if (!pending_.isNull()) writePending();
    pending_ = picture;
  }
  pendingCentiseconds_ += centiseconds;
}

std::string GifWriter::finish() {
  writePending();
  file_.reset();
  return std::move(bytes_);
}

void GifWriter::writePending() {
  const GraphicsControlBlock control{DISPOSE_DO_NOT, false, std::exchange(pendingCentiseconds_, 0),
                                     unchangedIndex};
  std::array<GifByteType, 4> extension{};
  EGifGCBToExtension(&control, extension.data());
  requireGifWritten(
      EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

  const QRect part = changedPart(written_, pending_);
  const int width = part.width();
  requireGifWritten(
      EGifPutImageDesc(file_.get(), part.left(), part.top(), width, part.height(), false, nullptr));
  std::vector<GifPixelType> row(width);
  QRgb lastColour = palette_.front();
  GifPixelType lastIndex = 0;
  for (int y = part.top(); y <= part.bottom(); ++y) {
    const QRgb* now = pixelRow(pending_, y) + part.left();
    const QRgb* old = written_.isNull() ? nullptr : pixelRow(written_, y) + part.left();
    std::ranges::fill(row, unchangedIndex);
    for (int x = 0; x < width; ++x) {
      if (old && old[x] == now[x]) continue;
      if (std::exchange(lastColour, now[x]) != now[x]) lastIndex = indexOf(now[x]);
      row[x] = lastIndex;
    }
    requireGifWritten(EGifPutLine(file_.get(), row.data(), width));
  }
  written_ = pending_;
}

std::uint8_t GifWriter::indexOf(QRgb colour) {
  const auto [entry, isNew] = nearest_.try_emplace(colour);
  if (isNew) {
    const auto distance = [colour](QRgb other) {
      const int red = qRed(colour) - qRed(other);
      const int green = qGreen(colour) - qGreen(other);
      const int blue = qBlue(colour) - qBlue(other);
      return red * red + green * green + blue * blue;
    };
    entry->second = static_cast<std::uint8_t>(std::ranges::min_element(palette_, {}, distance) -
                                              palette_.begin());
  }
  return entry->second;
}

}  // namespace clockhand
