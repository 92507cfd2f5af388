#pragma once

#include <any>
#include <functional>
#include <vector>

#include "ui/model/background_job.h"

namespace clockhand {

// Keeps a result in step with its input. It starts no work until one of the widgets that show the
// result is visible.
class JobRunner : public BackgroundJob {
  Q_OBJECT

 public:
  JobRunner(QString activity, QObject* parent);

  void addViewer(QObject& widget);

  // Does nothing if `input` equals the last one. Otherwise `work(input, Progress&)` will run on
  // another thread, and then `done(result)` on this one.
  template <class Input, class Work, class Done>
  void want(const Input& input, const Work& work, const Done& done) {
    if (const Input* last = std::any_cast<Input>(&input_); last && *last == input) return;
    input_ = input;
    pending_ = [=, this] {
      start(
          name_, [input, work](Progress& progress) { return work(input, progress); },
          [this, done](auto result) {
            pending_ = nullptr;
            done(std::move(result));
            Q_EMIT stateChanged();
          });
    };
    retry();
  }
  void wantNothing();
  // Starts again what failed or was cancelled.
  void retry();

  bool upToDate() const { return !pending_; }
  // Why the result is behind its input; empty if it only needs time.
  const QString& problem() const { return problem_; }
  bool wasCancelled() const { return cancelled_; }

 Q_SIGNALS:
  void stateChanged();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QString name_;
  std::any input_;
  std::function<void()> pending_;  // Starts the work for `input_`; null once that is done.
  QString problem_;
  bool cancelled_ = false;
  std::vector<QObject*> visibleViewers_;
};

}  // namespace clockhand
