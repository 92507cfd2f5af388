#pragma once

#include <functional>

#include <QPushButton>

#include "core/engine/policy_spec.h"

namespace clockhand {

// A button that shows a policy, and drops down the registry, family by family.
class PolicyButton : public QPushButton {
  Q_OBJECT

 public:
  // Offers the policies for which `offered` is true; all, without it.
  explicit PolicyButton(const std::function<bool(const PolicyInfo&)>& offered = {});

  void setSpec(const PolicySpec& spec);
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override;
  int heightForWidth(int width) const override;

 Q_SIGNALS:
  // With its default options. The button does not change until setSpec().
  void chosen(const clockhand::PolicySpec& spec);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QRect labelBox(const QRect& button) const;
  QFont fontFor(int labelWidth) const;
};

}  // namespace clockhand
