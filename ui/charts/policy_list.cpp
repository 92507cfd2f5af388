#include "ui/charts/policy_list.h"

#include <algorithm>
#include <utility>

#include <QBoxLayout>
#include <QEvent>
#include <QMenu>
#include <QPainter>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

#include "core/policy/registry.h"
#include "ui/charts/look.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/model/workspace.h"
#include "ui/policy/options_form.h"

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
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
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
  explicit Key(int style) : style_(style) {}

  QSize sizeHint() const override { return {em(*this) * 5 / 2, em(*this)}; }

  bool asBar = false;

 protected:
  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const Look look = Look::of(*this);
    asBar ? look.drawBarSample(painter, rect(), style_)
          : look.drawLineSample(painter, rect(), style_);
  }

 private:
  int style_;
};

PolicyList::PolicyList(const Workspace& workspace)
    : workspace_(workspace),
      heading_(named(new ElidedLabel, "Values shown")),
      scroller_(new QScrollArea) {
  auto* rows = new QWidget;
  rowsLayout_ = new QVBoxLayout(rows);
  rowsLayout_->setContentsMargins(0, 0, 0, 0);
  rowsLayout_->setSpacing(1);
  scroller_->setWidget(rows);
  scroller_->setWidgetResizable(true);
  scroller_->setFrameShape(QFrame::NoFrame);
  scroller_->setFocusPolicy(Qt::NoFocus);
  scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  rows->setBackgroundRole(QPalette::Base);
  rows->installEventFilter(this);
  heading_->setForegroundRole(QPalette::PlaceholderText);

  auto* top = new QHBoxLayout;
  top->setSpacing(10);
  top->addWidget(headingLabel("Policies"));
  top->addWidget(heading_, 1);
  top->addWidget(newAddButton());
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(12, 8, 10, 8);
  layout->addLayout(top);
  layout->addWidget(scroller_);

  connect(&workspace, &Workspace::traceChanged, this, &PolicyList::followWorkspace);
  connect(&workspace, &Workspace::panesChanged, this, &PolicyList::followWorkspace);
  followWorkspace();
}

void PolicyList::showValues(const QString& heading, const QStringList& values, bool asBars) {
  heading_->setText(heading);
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    rows_[index].value->setText(values.value(static_cast<int>(index)));
    rows_[index].key->asBar = asBars;
    rows_[index].key->update();
  }
}

// The card is as tall as its rows, up to a point.
bool PolicyList::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::LayoutRequest) {
    scroller_->setFixedHeight(std::min(rowsLayout_->sizeHint().height(), 15 * em(*this)));
  }
  return Card::eventFilter(watched, event);
}

QWidget* PolicyList::newAddButton() {
  auto* button = named(new QPushButton("Add"), "Add a policy");
  auto* menu = new QMenu(button);
  menu->setToolTipsVisible(true);
  button->setMenu(menu);
  for (const PolicyFamily& family : policyFamilies()) {
    menu->addSection(qs(family.title));
    for (const PolicyInfo& policy : family.policies) {
      QAction* action = menu->addAction(qs(policy.title), this, [this, &policy] {
        std::vector<PolicySpec> policies = policies_;
        policies.emplace_back(policy);
        edit(std::move(policies));
      });
      action->setToolTip(plainToolTip(qs(policy.summary)));
      connect(menu, &QMenu::aboutToShow, action, [this, action, &policy] {
        action->setEnabled(std::ranges::count(policies_, PolicySpec(policy)) == 0);
      });
    }
  }
  return button;
}

PolicyList::Row PolicyList::newRow(std::size_t index) {
  const PolicySpec& spec = policies_[index];
  const QString title = qs(spec.info().title);
  const Row row{new QWidget, new Key(static_cast<int>(index)),
                named(plainLabel(), title + " value")};
  auto* name = new ElidedLabel;
  auto* options = new SmallButton("Options", "Options of " + title);
  auto* remove = new SmallButton("✕", "Remove " + title);
  auto* form = new OptionsForm;
  auto* line = new QHBoxLayout;
  line->setSpacing(8);
  line->addWidget(row.key);
  line->addWidget(name, 1);
  line->addWidget(row.value);
  line->addWidget(options);
  line->addWidget(remove);
  auto* layout = new QVBoxLayout(row.widget);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addLayout(line);
  layout->addWidget(form);

  QFont bold;
  bold.setBold(true);
  row.value->setFont(bold);
  name->setText(qs(spec.title()));
  form->setContentsMargins(3 * em(*this), 0, 0, 4);
  form->setSpec(spec);
  form->hide();
  options->setCheckable(true);

  if (spec.info().options.empty()) options->hide();
  remove->setEnabled(policies_.size() > 1);

  connect(options, &QToolButton::toggled, form, &QWidget::setVisible);
  connect(form, &OptionsForm::edited, this, [this, index, name](const PolicySpec& changed) {
    policies_[index] = changed;
    name->setText(qs(changed.title()));
    edit(policies_);
  });
  connect(remove, &QToolButton::clicked, this, [this, index] {
    std::vector<PolicySpec> policies = policies_;
    policies.erase(policies.begin() + static_cast<std::ptrdiff_t>(index));
    edit(std::move(policies));
  });
  return row;
}

void PolicyList::followWorkspace() {
  const auto twoLevels = [](const Pane& pane) { return pane.spec.info().twoLevels; };
  std::vector<PolicySpec> policies = edited_ ? policies_ : defaultPolicies();
  if (!edited_ && std::ranges::any_of(workspace_.panes(), twoLevels)) policies.clear();
  for (const Pane& pane : workspace_.panes()) {
    if (!edited_ && std::ranges::count(policies, pane.spec) == 0) policies.push_back(pane.spec);
  }
  if (workspace_.trace()->preload().empty()) {
    for (PolicySpec& spec : policies) spec.clearStart();
  }
  setPolicies(std::move(policies));
}

void PolicyList::setPolicies(std::vector<PolicySpec> policies) {
  if (policies == policies_) return;
  policies_ = std::move(policies);
  for (const Row& row : std::exchange(rows_, {})) {
    row.widget->hide();
    row.widget->deleteLater();
  }
  for (std::size_t index = 0; index < policies_.size(); ++index) {
    rows_.push_back(newRow(index));
    rowsLayout_->addWidget(rows_.back().widget);
    rows_.back().widget->show();  // At once, or the card would collapse for a moment.
  }
}

void PolicyList::edit(std::vector<PolicySpec> policies) {
  edited_ = true;
  setPolicies(std::move(policies));
  Q_EMIT edited();
}

}  // namespace clockhand
