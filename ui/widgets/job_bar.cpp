#include "ui/widgets/job_bar.h"

#include <QHBoxLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

#include "ui/model/background_job.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

JobBar::JobBar(BackgroundJob& job) {
  auto* activity = new ElidedLabel;
  auto* bar = named(new QProgressBar, "Progress");
  auto* cancel = named(new QPushButton("Cancel"), "Cancel");
  bar->setMaximumWidth(240);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(activity);
  layout->addWidget(bar, 1);
  layout->addWidget(cancel);
  layout->addStretch();
  hide();

  auto* timer = new QTimer(this);
  timer->setInterval(200);
  connect(timer, &QTimer::timeout, &job, [this, &job, activity, bar] {
    activity->setText(job.activity());
    bar->setValue(static_cast<int>(job.fraction() * 100));
    show();
  });
  connect(&job, &BackgroundJob::runningChanged, this, [this, &job, timer] {
    if (!job.running()) {
      timer->stop();
      hide();
    } else if (!timer->isActive()) {
      timer->start();
    }
  });
  connect(cancel, &QPushButton::clicked, &job, &BackgroundJob::cancel);
}

}  // namespace clockhand
