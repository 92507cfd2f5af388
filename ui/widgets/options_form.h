#pragma once

#include <optional>
#include <vector>

#include <QWidget>

#include "core/engine/policy_spec.h"

class QGridLayout;
class QLabel;

namespace clockhand {

// A field for each of a policy's options. A mistake is marked in its field and is not passed on.
class OptionsForm : public QWidget {
  Q_OBJECT

 public:
  OptionsForm();

  // The options that describe a preload are shown only `withStart`, or if they are set.
  // The same goes for those about writes.
  void setSpec(const PolicySpec& spec, bool withStart = false, bool withWrites = false);

 Q_SIGNALS:
  void edited(const clockhand::PolicySpec& spec);

 private:
  void rebuild();
  QWidget* newField(const OptionInfo& option);
  QWidget* newWaysField(const OptionInfo& option);
  void edit(const OptionInfo& option, QWidget& field, const QString& value);

  QGridLayout* grid_;
  QLabel* problem_;
  std::vector<QWidget*> rows_;
  std::optional<PolicySpec> spec_;
  bool withStart_ = false;
  bool withWrites_ = false;
};

}  // namespace clockhand
