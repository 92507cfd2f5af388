#include "ui/render/animation/gif_writer.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>
#include <new>
#include <utility>
#include <vector>

#include <gif_lib.h>

#include "core/base/lists.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr int gifColours = 256;
constexpr int unchangedIndex = gifColours - 1;  // It is transparent.

// The theme's colours exactly, and the shades that smooth edges and fading leave between them.
QList<QRgb> gifPalette(const Theme& theme) {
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
  return {palette.begin(), palette.end()};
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
  // Most pixels are unchanged, or like the one before. Only the others go to Qt for their index.
  constexpr int unchanged = -1;
  std::vector<QRgb> colours;
  std::vector<int> places;  // By pixel, into `colours`.
  places.reserve(static_cast<std::size_t>(width) * part.height());
  for (int y = part.top(); y <= part.bottom(); ++y) {
    const QRgb* now = pixelRow(pending_, y) + part.left();
    const QRgb* old = written_.isNull() ? nullptr : pixelRow(written_, y) + part.left();
    for (int x = 0; x < width; ++x) {
      const bool changed = !old || old[x] != now[x];
      if (changed && (colours.empty() || colours.back() != now[x])) colours.push_back(now[x]);
      places.push_back(changed ? static_cast<int>(colours.size()) - 1 : unchanged);
    }
  }
  const QImage indexed = QImage(reinterpret_cast<const uchar*>(colours.data()),
                                static_cast<int>(colours.size()), 1, QImage::Format_RGB32)
                             .convertToFormat(QImage::Format_Indexed8, palette_);
  std::vector<GifPixelType> pixels =
      transformed(places, [indexes = indexed.constBits()](int place) -> GifPixelType {
        return place == unchanged ? unchangedIndex : indexes[place];
      });
  requireGifWritten(EGifPutLine(file_.get(), pixels.data(), static_cast<int>(pixels.size())));
  written_ = pending_;
}

}  // namespace clockhand
