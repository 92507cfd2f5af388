#include "ui/widgets/widgets.h"

#include <QAccessible>
#include <QCheckBox>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QRegularExpression>
#include <QSpinBox>
#include <QTabBar>
#include <QToolTip>

#include "core/base/error.h"
#include "core/engine/sizes.h"
#include "core/trace/limits.h"
#include "ui/widgets/flat_style.h"

namespace clockhand {

QLabel* muted(QLabel* label) {
  label->setForegroundRole(QPalette::PlaceholderText);
  return label;
}

QLabel* inBold(QLabel* label) {
  QFont bold;
  bold.setBold(true);
  label->setFont(bold);
  return label;
}

QLabel* plainLabel(const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  return label;
}

QLabel* mutedLabel(const QString& text) {
  return muted(plainLabel(text));
}

QLabel* headingLabel(const QString& text) {
  return inBold(mutedLabel(text));
}

QLabel* wrappingLabel(const QString& text) {
  QLabel* label = plainLabel(text);
  label->setWordWrap(true);
  label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
  label->setMinimumWidth(1);  // A long word must not widen the window.
  return label;
}

QLabel* strongLabel(const QString& text) {
  return inBold(wrappingLabel(text));
}

QLabel* errorLabel(const QString& name) {
  QLabel* label = named(wrappingLabel(), name);
  label->setForegroundRole(QPalette::BrightText);
  return label;
}

void showText(QLabel& label, const QString& text) {
  label.setText(text);
  label.setVisible(!text.isEmpty());
}

void ElidedLabel::paintEvent(QPaintEvent*) {
  const QRect area = contentsRect();
  QPainter(this).drawText(area, static_cast<int>(alignment()) | Qt::TextSingleLine,
                          fontMetrics().elidedText(text(), Qt::ElideRight, area.width() + 1));
}

QString plainToolTip(const QString& text) {
  constexpr int longest = 1000;
  if (text.isEmpty()) return {};
  const QString shown = text.size() > longest ? text.left(longest) + "…" : text;
  return "<p style='white-space:pre-wrap'>" + shown.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text) {
  return text.replace('&', "&&");
}

QString problemOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& problem) {
    return problem.what();
  }
  return {};
}

void markProblem(QWidget& field, const QString& problem, QLabel* beside) {
  field.setProperty(FlatStyle::invalid, !problem.isEmpty());
  field.setToolTip(plainToolTip(problem));
  field.setAccessibleDescription(problem);
  field.update();
  if (beside) showText(*beside, problem);
}

QPushButton* newButton(const ButtonLook& look) {
  auto* button = new QPushButton(look.text);
  button->setAccessibleName(look.name.isEmpty() ? QString(look.text).remove("…") : look.name);
  button->setToolTip(look.toolTip);
  button->setAutoDefault(false);  // In a dialog, Enter in a field must not press it.
  button->setProperty(FlatStyle::square, look.text.size() == 1 || look.text.size() == 2);
  button->setProperty(FlatStyle::primary, look.primary);
  return button;
}

QPushButton* newMenuButton(const ButtonLook& look) {
  QPushButton* button = newButton(look);
  button->setMenu(new QMenu(button));
  return button;
}

QAction* newAction(const QString& text, const QKeySequence& keys, QObject* parent,
                   const std::function<void()>& act) {
  auto* action = new QAction(text, parent);
  action->setShortcut(keys);
  QObject::connect(action, &QAction::triggered, parent, act);
  return action;
}

QAction* newSeparator(QObject* parent) {
  auto* action = new QAction(parent);
  action->setSeparator(true);
  return action;
}

QCheckBox* newCheckBox(const QString& text, bool on) {
  auto* box = named(new QCheckBox(text), text);
  box->setChecked(on);
  return box;
}

QComboBox* newComboBox(const QString& name, const QStringList& items, const QString& toolTip) {
  auto* box = named(new QComboBox, name);
  box->addItems(items);
  box->setToolTip(toolTip);
  return box;
}

QComboBox* newSpeedBox(std::span<const double> factors) {
  QComboBox* box = newComboBox("Speed");
  for (const double factor : factors) box->addItem(QString("%1×").arg(factor), factor);
  box->setCurrentText("1×");
  return box;
}

QSpinBox* newSpinBox(const QString& name, int least, int most, int value) {
  auto* box = named(new QSpinBox, name);
  box->setRange(least, most);
  box->setValue(value);
  return box;
}

namespace {

class FramesBox : public QSpinBox {
 public:
  explicit FramesBox(std::function<std::optional<std::uint64_t>()> pageSize)
      : pageSize_(std::move(pageSize)) {
    setRange(0, maxFrames);
    connect(lineEdit(), &QLineEdit::textEdited, this, [this](const QString& text) {
      const QString problem =
          hasBytes(text.toStdString()) ? problemOf([&] { framesIn(text); }) : "";
      markProblem(*this, problem);
      QToolTip::showText(mapToGlobal(rect().bottomLeft()),
                         problem.isEmpty() ? "" : plainToolTip(problem), this);
    });
    connect(this, &QSpinBox::editingFinished, this, [this] { markProblem(*this, {}); });
  }

 protected:
  QValidator::State validate(QString& text, int& position) const override {
    static const QRegularExpression withUnit(R"(^\d+( ?[KMGkmg]i?[Bb]?| ?[Bb]| )$)");
    if (!pageSize_ || !withUnit.match(text).hasMatch()) return QSpinBox::validate(text, position);
    return problemOf([&] { framesIn(text); }).isEmpty() ? QValidator::Acceptable
                                                        : QValidator::Intermediate;
  }
  int valueFromText(const QString& text) const override {
    int frames = value();
    if (!hasBytes(text.toStdString())) return QSpinBox::valueFromText(text);
    problemOf([&] { frames = framesIn(text); });
    return frames;
  }

 private:
  int framesIn(const QString& text) const {
    return static_cast<int>(parseSize(text.toStdString(), pageSize_ ? pageSize_() : std::nullopt));
  }

  std::function<std::optional<std::uint64_t>()> pageSize_;
};

}  // namespace

QSpinBox* newFramesBox(const QString& name,
                       std::function<std::optional<std::uint64_t>()> pageSize) {
  return named(new FramesBox(std::move(pageSize)), name);
}

void showFrames(QSpinBox& box, std::uint32_t frames, bool mayBeUnlimited) {
  if (const int least = mayBeUnlimited ? -1 : 0; box.minimum() != least) {
    const QSignalBlocker quiet(box);
    box.setMinimum(least);
    box.setSpecialValueText(mayBeUnlimited ? "no limit" : "");
  }
  showValue(box, frames);
}

void showValue(QSpinBox& box, std::uint32_t value) {
  const QSignalBlocker quiet(box);
  if (box.value() != static_cast<int>(value)) box.setValue(static_cast<int>(value));
}

QTabBar* newTabBar(const QString& name, const QStringList& titles) {
  auto* tabs = named(new QTabBar, name);
  tabs->setExpanding(false);
  tabs->setUsesScrollButtons(false);
  for (const QString& title : titles) tabs->addTab(title);
  return tabs;
}

void letHeightFollowWidth(QWidget& widget, QSizePolicy policy) {
  policy.setHeightForWidth(true);
  widget.setSizePolicy(policy);
}

void announce(QWidget& widget, const QString& text) {
  widget.setAccessibleDescription(text);
  QAccessibleEvent alert(&widget, QAccessible::Alert);
  QAccessible::updateAccessibility(&alert);
}

void bringToFront(QWidget& window) {
  window.show();
  window.raise();
  window.activateWindow();
}

void discard(QWidget* widget) {
  if (!widget) return;
  widget->hide();
  widget->deleteLater();
}

}  // namespace clockhand
