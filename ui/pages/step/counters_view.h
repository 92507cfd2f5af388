#pragma once

#include <vector>

#include <QStringList>
#include <QWidget>

#include "core/engine/timeline.h"
#include "core/report/narration/step_words.h"

namespace clockhand {

// A pane's live counters, with the hit ratio's formula. Lines break by the run's final figures,
// so that the stage does not jump as the counts grow.
class CountersView : public QWidget {
 public:
  explicit CountersView(Qt::Alignment align);

  void setCounters(const Timeline& timeline, const Counters& counters, const ChainCounters& chain);
  int heightForWidth(int width) const override;

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  using Texts = std::vector<std::string>;

  QStringList lines(const Texts& present, const Texts& widest, int width, double pixels) const;

  Qt::Alignment align_;
  CounterTexts present_;
  CounterTexts widest_;
};

}  // namespace clockhand
