#include "ui/widgets/job_bar.h"

#include <QProgressBar>
#include <QTimer>

#include "ui/model/background_job.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

JobBar::JobBar(BackgroundJob& job) {
  auto* activity = new ElidedLabel;
  auto* bar = named(new QProgressBar, "Progress");
  QPushButton* cancel = newButton({"Cancel"}, &job, &BackgroundJob::cancel);
  bar->setMaximumWidth(240);
  laidOut(this, newRow({activity, {bar, 1}, cancel, spareRoom}));
  hide();

  auto* timer = new QTimer(this);
  timer->setInterval(200);
  const auto showProgress = [this, &job, activity, bar] {
    activity->setText(job.activity());
    bar->setValue(static_cast<int>(job.fraction() * 100));
    show();
  };
  connect(timer, &QTimer::timeout, &job, showProgress);
  if (job.running()) {
    timer->start();
    QMetaObject::invokeMethod(this, showProgress, Qt::QueuedConnection);
  }
  connect(&job, &BackgroundJob::runningChanged, this, [this, &job, timer] {
    if (!job.running()) {
      timer->stop();
      hide();
    } else if (!timer->isActive()) {
      timer->start();
    }
  });
}

}  // namespace clockhand
