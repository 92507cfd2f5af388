#pragma once

#include <QWidget>

namespace clockhand {

class BackgroundJob;

// A job's activity, progress and Cancel button. It shows itself only while the job has been
// running for long enough to be noticed.
class JobBar : public QWidget {
 public:
  explicit JobBar(BackgroundJob& job);
};

}  // namespace clockhand
