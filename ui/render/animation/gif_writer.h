#pragma once

#include <memory>
#include <string>

#include <QImage>

struct GifFileType;

namespace clockhand {

struct Theme;

// Encodes a GIF that loops for ever. Each frame holds only the pixels that changed, and a picture
// that changes nothing lengthens the frame before it.
class GifWriter {
 public:
  // The palette is made for pictures in the colours of `theme`.
  GifWriter(const QSize& size, const Theme& theme);
  GifWriter(const GifWriter&) = delete;  // giflib holds the address of `bytes_`.
  GifWriter& operator=(const GifWriter&) = delete;

  // `picture` is of the size, in Format_RGB32.
  void add(const QImage& picture, int centiseconds);
  std::string finish();

 private:
  struct Closer {
    void operator()(GifFileType* file) const;
  };

  void writePending();

  QList<QRgb> palette_;
  QImage written_;  // What a viewer shows after the frames so far.
  QImage pending_;
  int pendingCentiseconds_ = 0;
  std::string bytes_;
  std::unique_ptr<GifFileType, Closer> file_;
};

}  // namespace clockhand
