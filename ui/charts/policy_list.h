#pragma once

#include <vector>

#include <QStringList>

#include "core/engine/policy_spec.h"
#include "ui/common/widgets.h"

class QScrollArea;
class QVBoxLayout;

namespace clockhand {

class Workspace;

// The policies on the chart, each with its key, a value and its options. Until the user changes
// them they are those of the workspace's panes and, unless one of these has two levels and so
// three lines of its own, the usual ones to compare.
class PolicyList : public Card {
  Q_OBJECT

 public:
  explicit PolicyList(const Workspace& workspace);

  const std::vector<PolicySpec>& policies() const { return policies_; }
  // A value for each policy; fewer leave the rest blank. `asBars` chooses the form of the keys.
  void showValues(const QString& heading, const QStringList& values, bool asBars);

 Q_SIGNALS:
  // By the user. The list follows the workspace silently.
  void edited();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  class Key;
  struct Row {
    QWidget* widget;
    Key* key;
    QLabel* value;
  };

  QWidget* newAddButton();
  Row newRow(std::size_t index);
  void followWorkspace();
  void setPolicies(std::vector<PolicySpec> policies);
  void edit(std::vector<PolicySpec> policies);

  const Workspace& workspace_;
  std::vector<PolicySpec> policies_;
  bool edited_ = false;
  QLabel* heading_;
  QScrollArea* scroller_;
  QVBoxLayout* rowsLayout_;
  std::vector<Row> rows_;
};

}  // namespace clockhand
