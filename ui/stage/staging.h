#pragma once

#include <QFont>

#include "ui/stage/layout.h"

class QPainter;

namespace clockhand {

struct Theme;

// One beat of a story, laid out for a size, ready to be painted at any point of its motion.
class Staging {
 public:
  Staging(StoryPtr story, int beat, const QSizeF& size, const QFont& font);

  // `progress` runs from 0, before the beat, to 1, after it.
  void paint(QPainter& painter, const Theme& theme, double progress) const;

  const Shot& shot() const { return scene_.to; }
  const Layout& layout() const { return to_; }

 private:
  class Pass;

  StoryPtr story_;
  QFont font_;
  Scene scene_;
  Measures measures_;
  Layout from_;
  Layout to_;
};

}  // namespace clockhand
