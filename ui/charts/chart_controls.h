#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/analysis/study.h"
#include "ui/common/widgets.h"

class QButtonGroup;
class QCheckBox;
class QComboBox;
class QLineEdit;
class QPushButton;

namespace clockhand {

class BackgroundJob;
class Workspace;
struct Metric;

// The kind of chart, and the settings that this kind has. A mistake is marked in its field, and
// the last good value stays in force.
class ChartControls : public Card {
  Q_OBJECT

 public:
  explicit ChartControls(const Workspace& workspace);

  // Of the workspace's trace and size; its policies and focus are left empty.
  Study study() const;
  const Metric& chosenMetric() const;
  // Shows what empty fields came to.
  void showDefaults(const Findings& findings);

 Q_SIGNALS:
  void changed();
  void axisChanged();  // In place of changed(), if the x axis is now another.

 private:
  Study::Kind kind() const;
  QWidget* newKinds();
  QWidget* newSizeSettings();
  QWidget* newTimeSettings();
  QWidget* newBarsSettings();
  void showKind();
  void showProblem(const QString& problem);
  // Passes the text to `read`, which may throw an Error.
  void readField(QLineEdit& field, const std::function<void(std::string_view)>& read);
  void askForTraces();
  void forget(const std::string& path);
  void followTrace();
  void showTraces();

  const Workspace& workspace_;
  BackgroundJob* reader_;
  QButtonGroup* kinds_;
  QComboBox* metric_;
  QWidget* metricSettings_ = nullptr;
  std::vector<QWidget*> settings_;  // For each kind.
  QLineEdit* sizesField_ = nullptr;
  QCheckBox* logarithmic_ = nullptr;
  QLineEdit* windowField_ = nullptr;
  QPushButton* removeTrace_ = nullptr;
  QLabel* problem_;
  std::vector<std::uint32_t> sizes_;
  Position window_ = 0;
  std::weak_ptr<const Trace> followed_;  // Tells a new trace from a new preload.
  std::vector<NamedTrace> moreTraces_;   // For bars, named by their paths.
};

}  // namespace clockhand
