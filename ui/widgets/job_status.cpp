#include "ui/widgets/job_status.h"

#include <QBoxLayout>
#include <QPushButton>

#include "ui/model/job_runner.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

JobStatus::JobStatus(JobRunner& runner, const std::function<QString()>& stillShown) {
  QLabel* problem = named(errorLabel(), "Run problem");
  auto* again = named(new QPushButton("Run again"), "Run again");
  auto* layout = newLayout<QHBoxLayout>(this, {}, cardGap);
  layout->addWidget(problem, 1);
  layout->addWidget(again);
  layout->addWidget(new JobBar(runner), 1);
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
  const auto showState = [=, &runner] {
    const QString rest = stillShown && !runner.problem().isEmpty() ? stillShown() : QString();
    problem->setText(("⚠ " + runner.problem() + " " + rest).trimmed());
    problem->setVisible(!runner.problem().isEmpty());
    again->setVisible(runner.wasCancelled());
  };
  connect(again, &QPushButton::clicked, &runner, &JobRunner::retry);
  connect(&runner, &JobRunner::stateChanged, this, showState);
  showState();
}

}  // namespace clockhand
