#pragma once

#include <optional>
#include <vector>

#include "core/engine/policy_spec.h"
#include "ui/model/document.h"
#include "ui/render/charts/chart.h"
#include "ui/widgets/widgets.h"

class QAbstractButton;
class QScrollArea;
class QVBoxLayout;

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

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  class Key;
  struct Row {
    QWidget* widget;
    Key* key;
    QLabel* value;
    QAbstractButton* remove;
  };

  QWidget* newAddButton();
  Row newRow(std::size_t index);
  void followDocument();
  void edit(const QString& action, const std::vector<PolicySpec>& policies,
            Document::Step step = Document::Step::own);
  // Whether the kind of chart can show just these.
  bool suits(const std::vector<PolicySpec>& policies) const;
  std::vector<PolicySpec> without(std::size_t index) const;
  PolicyRole role() const;

  Document& document_;
  std::vector<PolicySpec> policies_;
  QLabel* heading_;
  QScrollArea* scroller_;
  QVBoxLayout* rowsLayout_;
  std::vector<Row> rows_;
};

}  // namespace clockhand
