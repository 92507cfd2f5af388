#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <type_traits>

#include <QObject>
#include <QString>

#include "core/base/progress.h"

namespace clockhand {

// Runs one piece of work at a time off the UI thread. Starting another cancels the last, whose
// result is dropped; so does destroying the job. Work must own all that it touches.
class BackgroundJob : public QObject {
  Q_OBJECT

 public:
  explicit BackgroundJob(QObject* parent) : QObject(parent) {}
  ~BackgroundJob() override;

  // `work(Progress&)` runs on another thread, then `done(result)` on this one.
  template <class Work, class Done>
  void start(const QString& activity, Work work, Done done) {
    auto result = std::make_shared<std::optional<std::invoke_result_t<Work&, Progress&>>>();
    launch(
        activity,
        [work = std::move(work), result](Progress& progress) { result->emplace(work(progress)); },
        [done = std::move(done), result] { done(std::move(**result)); });
  }

  // Drops the work, silently.
  void drop();
  // The same for the user's Cancel: it also emits cancelled().
  void cancel();

  bool running() const { return progress_ != nullptr; }
  double fraction() const { return progress_ ? progress_->fraction() : 0; }
  const QString& activity() const { return activity_; }

 Q_SIGNALS:
  void runningChanged();
  void failed(const QString& message);
  void cancelled();

 private:
  void launch(const QString& activity, std::function<void(Progress&)> work,
              std::function<void()> done);

  std::shared_ptr<Progress> progress_;
  QString activity_;
};

}  // namespace clockhand
