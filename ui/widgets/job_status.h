#pragma once

#include <functional>

#include <QWidget>

namespace clockhand {

class JobRunner;

// A runner's progress or problem, with a way to cancel it or to run it again. It takes no room
// while there is nothing to say.
class JobStatus : public QWidget {
 public:
  // `stillShown` gives a sentence on what the user sees in place of the result; it may be empty.
  explicit JobStatus(JobRunner& runner, const std::function<QString()>& stillShown = {});
};

}  // namespace clockhand
