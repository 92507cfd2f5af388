#pragma once

#include <utility>
#include <vector>

#include <QWidget>

#include "core/labs/disk/disk.h"

namespace clockhand {

class DiskStepper;
struct DiskInstant;

// The simulated time as it adds up, against that with the cache off, and the counts so far.
class TimeLedger : public QWidget {
 public:
  explicit TimeLedger(const DiskStepper& disk);

  QSize sizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void follow(const DiskInstant& instant);

  const DiskStepper& disk_;
  Milliseconds on_ = 0;
  Milliseconds off_ = 0;
  std::vector<std::pair<QString, QString>> rows_;
};

}  // namespace clockhand
