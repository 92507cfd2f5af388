#include "ui/pages/charts/policy_list.h"

#include <algorithm>
#include <utility>

#include <QMenu>
#include <QToolButton>

#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "core/scenario/chart_study.h"
#include "ui/base/events.h"
#include "ui/pages/charts/document_study.h"
#include "ui/render/charts/chart_style.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/options_form.h"

namespace clockhand {
namespace {

// A button no taller than a line of text, with no border until it is pointed at.
class SmallButton : public QToolButton {
 public:
  SmallButton(const QString& text, const QString& name) {
    setText(text);
    setAccessibleName(name);
    setToolTip(plainToolTip(name));
    setAttribute(Qt::WA_Hover);
    QSizePolicy policy = sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    setSizePolicy(policy);
  }

  QSize sizeHint() const override {
    return {fontMetrics().horizontalAdvance(text()) + em(*this), em(*this) * 7 / 4};
  }
  QSize minimumSizeHint() const override { return sizeHint(); }

 protected:
  void paintEvent(QPaintEvent*) override {
    const Theme& theme = Theme::of(*this);
    const bool lit = isEnabled() && (isChecked() || underMouse());
    SmoothPainter painter(this);
    drawBox(painter, QRectF(rect()).adjusted(1, 1, -1, -1), 5, lit ? theme.accentFill : theme.card,
            hasFocus() ? QPen(theme.accent, 2) : Qt::NoPen);
    const QColor ink = lit || isCheckable() ? theme.accent : theme.muted;
    painter.setPen(isEnabled() ? ink : theme.border);
    painter.drawText(rect(), Qt::AlignCenter, text());
  }
};

}  // namespace

class PolicyList::Key : public QWidget {
 public:
  QSize sizeHint() const override { return {em(*this) * 5 / 2, em(*this)}; }

  void setLook(std::optional<int> style, Chart::Form form) {
    style_ = style;
    form_ = form;
    update();
  }

 protected:
  void paintEvent(QPaintEvent*) override {
    if (!style_) return;
    SmoothPainter painter(this);
    const ChartStyle chartStyle = ChartStyle::of(*this);
    form_ == Chart::Form::bars ? chartStyle.drawBarSample(painter, rect(), *style_)
                               : chartStyle.drawLineSample(painter, rect(), *style_);
  }

 private:
  std::optional<int> style_;
  Chart::Form form_ = Chart::Form::lines;
};

PolicyList::PolicyList(Document& document)
    : document_(document),
      heading_(named(muted(new ElidedLabel), "Values shown")),
      rowsLayout_(newColumn({}, 1)) {
  QScrollArea* scroller = newScroller(rowsLayout_, {});
  // The card is as tall as its rows, up to a point.
  filterEvents(*scroller->widget(), QEvent::LayoutRequest, *this, [=, this](QObject&, QEvent&) {
    scroller->setFixedHeight(std::min(rowsLayout_->sizeHint().height(), 15 * em(*this)));
    return false;
  });
  QLayout* top = newRow({headingLabel("Policies"), {heading_, 1}, newAddButton()}, 10);
  laidOut(this, newColumn({top, scroller}), {12, 8, 10, 8});

  for (const auto signal :
       {&Document::traceChanged, &Document::panesChanged, &Document::chartChanged}) {
    connect(&document, signal, this, &PolicyList::followDocument);
  }
  followDocument();
}

void PolicyList::showValues(const QString& heading, const std::vector<Value>& values,
                            std::optional<Chart::Form> form) {
  heading_->setText(heading);
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const bool known = index < values.size();
    rows_[index].value->setText(known ? values[index].text : QString());
    rows_[index].key->setLook(known ? std::optional(values[index].style) : std::nullopt,
                              form.value_or(Chart::Form::lines));
    rows_[index].key->setVisible(form.has_value());
  }
}

QWidget* PolicyList::newAddButton() {
  QPushButton* button = newMenuButton({"Add", "Add a policy"});
  QMenu* menu = button->menu();
  menu->setToolTipsVisible(true);
  for (const PolicyFamily& family : policyFamilies()) {
    menu->addSection(qs(family.title));
    for (const PolicyInfo& policy : family.policies) {
      const auto withIt = [this, &policy] {
        std::vector<PolicySpec> policies = policies_;
        policies.emplace_back(policy);
        // A map holds two policies, so the oldest is dropped.
        if (role() == PolicyRole::mapped && !suits(policies)) policies.erase(policies.begin());
        return policies;
      };
      QAction* action = menu->addAction(
          qs(policy.title), this, [this, withIt] { edit("add a policy to the chart", withIt()); });
      action->setToolTip(plainToolTip(qs(policy.summary)));
      connect(menu, &QMenu::aboutToShow, action, [this, action, withIt, &policy] {
        action->setEnabled(!contains(policies_, PolicySpec(policy)) && suits(withIt()));
      });
    }
  }
  return button;
}

PolicyList::Row PolicyList::newPolicyRow(std::size_t index) {
  const PolicySpec& spec = policies_[index];
  const QString title = qs(spec.info().title);
  const Row row{new QWidget, new Key, named(inBold(plainLabel()), title + " value"),
                new SmallButton("✕", "Remove " + title)};
  auto* name = new ElidedLabel;
  auto* options = new SmallButton("Options", "Options of " + title);
  auto* form = new OptionsForm;
  laidOut(row.widget,
          newColumn({newRow({row.key, {name, 1}, row.value, options, row.remove}, 8), form}, 2));
  name->setText(qs(spec.title()));
  form->setContentsMargins(3 * em(*this), 0, 0, 4);
  form->setSpec(spec);
  form->hide();
  options->setCheckable(true);

  if (spec.info().options.empty()) options->hide();

  connect(options, &QToolButton::toggled, form, &QWidget::setVisible);
  connect(form, &OptionsForm::edited, this, [this, index, name](const PolicySpec& changed) {
    policies_[index] = changed;
    name->setText(qs(changed.title()));
    edit("change a policy’s options", policies_, Undo::typed);
  });
  connect(row.remove, &QToolButton::clicked, this,
          [this, index] { edit("remove a policy from the chart", without(index)); });
  return row;
}

void PolicyList::followDocument() {
  if (std::vector<PolicySpec> policies = chartPolicies(document_); policies != policies_) {
    policies_ = std::move(policies);
    for (const Row& row : std::exchange(rows_, {})) discard(row.widget);
    for (std::size_t index = 0; index < policies_.size(); ++index) {
      rows_.push_back(newPolicyRow(index));
      rowsLayout_->addWidget(rows_.back().widget);
      rows_.back().widget->show();  // At once, or the card would collapse for a moment.
    }
  }
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    rows_[index].remove->setEnabled(suits(without(index)));
  }
}

void PolicyList::edit(const QString& action, const std::vector<PolicySpec>& policies, Undo undo) {
  std::string text;
  for (const PolicySpec& spec : policies) text += (text.empty() ? "" : ",") + spec.text();
  editChart(document_, action, [&](ChartSettings& chart) { chart.policies[role()] = text; }, undo);
}

bool PolicyList::suits(const std::vector<PolicySpec>& policies) const {
  return !policies.empty() && fittedPolicies(role(), policies).size() == policies.size();
}

std::vector<PolicySpec> PolicyList::without(std::size_t index) const {
  std::vector<PolicySpec> policies = policies_;
  policies.erase(policies.begin() + static_cast<std::ptrdiff_t>(index));
  return policies;
}

PolicyRole PolicyList::role() const {
  return infoOf(document_.scenario().chart.kind).role;
}

}  // namespace clockhand
