#pragma once

#include <functional>
#include <string>
#include <vector>

#include <QSize>

class QPainter;

namespace clockhand {

// One path or one run of text that a painter drew, in SVG's terms.
struct Primitive {
  bool isText = false;
  // The text, or path data with a ? for each number. It stays the same while a thing moves.
  std::string form;
  std::string style;  // CSS.
  // The place (x, y), the opacity and the matrix (a, b, c, d). Then come the path's numbers, or
  // the text's size and width. Those that change most often are first.
  std::vector<double> numbers;
};

// What `paint` draws, in its order. It may use solid colours, paths and text, but no pictures.
// Clipping is ignored.
std::vector<Primitive> recordPrimitives(const QSize& size,
                                        const std::function<void(QPainter&)>& paint);

}  // namespace clockhand
