#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "core/analysis/study.h"
#include "core/scenario/chart_settings.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

class QCheckBox;
class QLineEdit;

namespace clockhand {

class Document;
class FurtherTraces;

// The document's kind of chart, and the settings that this kind has. A mistake is marked in its
// field, and the last good value stays in force.
class ChartControls : public Card {
 public:
  ChartControls(Document& document, FurtherTraces& further);

  // Shows the values that were chosen automatically for the empty fields.
  void showResult(const StudyResult& result);
  // At the end of the controls.
  void addButton(QWidget* button) { row_->addWidget(button); }

 private:
  using Reader = std::function<void(ChartSettings&, const std::string&)>;

  void addChoices();
  void addFields();
  void addTraceButtons();
  // They are there for the kinds that have this setting.
  void addSetting(ChartKindInfo::Setting setting, const std::vector<BoxPart>& widgets);
  QCheckBox* newCheckBox(const QString& text, const QString& toolTip, const QString& action,
                         const std::function<void(ChartSettings&, bool)>& set);
  // `read` may throw an Error.
  QLineEdit* newField(const QString& name, const Reader& read);
  void showSettings();
  void showTraces();
  void showProblem(const QString& problem) { showText(*problem_, problem); }

  Document& document_;
  FurtherTraces& further_;
  WrappingRow* row_;
  std::vector<std::pair<ChartKindInfo::Setting, QWidget*>> groups_;
  QComboBox* kind_ = nullptr;
  QComboBox* metric_ = nullptr;
  QComboBox* yAxis_ = nullptr;
  QLineEdit* sizes_ = nullptr;
  QLineEdit* window_ = nullptr;
  QCheckBox* logarithmic_ = nullptr;
  QCheckBox* mark_ = nullptr;
  QCheckBox* circles_ = nullptr;
  QCheckBox* threeCs_ = nullptr;
  QWidget* traceButtons_ = nullptr;
  QPushButton* removeTrace_ = nullptr;
  QLabel* problem_;
  QLineEdit* typedIn_ = nullptr;  // While its text is being put into the document.
};

}  // namespace clockhand
