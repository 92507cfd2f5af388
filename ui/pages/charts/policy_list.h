#pragma once

#include <optional>
#include <vector>

#include "core/engine/policy_spec.h"
#include "ui/model/document.h"
#include "ui/render/charts/chart.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

class QAbstractButton;

namespace clockhand {

// The policies of the document's chart, each with its key, a value and its options.
class PolicyList : public Card {
 public:
  explicit PolicyList(Document& document);

  // What is shown of one policy.
  struct Value {
    QString text;
    int style = 0;
  };

  // A value for each policy; fewer leave the rest blank. With no `form` there are no keys.
  void showValues(const QString& heading, const std::vector<Value>& values,
                  std::optional<Chart::Form> form);

 private:
  class Key;
  struct Row {
    QWidget* widget;
    Key* key;
    QLabel* value;
    QAbstractButton* remove;
  };

  QWidget* newAddButton();
  Row newPolicyRow(std::size_t index);
  void followDocument();
  void edit(const QString& action, const std::vector<PolicySpec>& policies, Undo undo = Undo::own);
  // Whether the kind of chart can show just these.
  bool suits(const std::vector<PolicySpec>& policies) const;
  std::vector<PolicySpec> without(std::size_t index) const;
  PolicyRole role() const;

  Document& document_;
  std::vector<PolicySpec> policies_;
  QLabel* heading_;
  QLayout* rowsLayout_;
  std::vector<Row> rows_;
};

}  // namespace clockhand
