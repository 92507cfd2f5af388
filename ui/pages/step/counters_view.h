#pragma once

#include <vector>

#include <QStringList>
#include <QWidget>

#include "core/engine/timeline.h"

namespace clockhand {

// A pane's live counters, with the hit ratio's formula. Lines break by the run's final figures,
// so that the stage does not jump as the counts grow.
class CountersView : public QWidget {
 public:
  explicit CountersView(Qt::Alignment align);

  void setCounters(const Timeline& timeline, const Counters& counters);
  int heightForWidth(int width) const override;

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  struct Figures {
    QStringList main;
    QStringList minor;

    bool operator==(const Figures&) const = default;
  };

  static Figures figuresOf(const Timeline& timeline, const Counters& counters);
  QStringList lines(const QStringList& present, const QStringList& widest, int width,
                    double pixels) const;

  Qt::Alignment align_;
  Figures present_;
  Figures widest_;
};

}  // namespace clockhand
