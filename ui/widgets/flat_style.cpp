#include "ui/widgets/flat_style.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QCursor>
#include <QStyleOption>

#include "ui/render/painting.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

bool has(const QWidget* widget, const char* property) {
  return widget && widget->property(property).toBool();
}

bool isPrimary(const QStyleOption& option, const QWidget* widget) {
  return has(widget, FlatStyle::primary) && option.state.testFlag(QStyle::State_Enabled);
}

void drawField(QPainter& painter, const QStyleOption& option, const QWidget* widget,
               const QColor& fill) {
  const bool focused = option.state.testFlag(QStyle::State_HasFocus);
  QPen pen(option.palette.mid(), 1);
  if (focused)
    pen = QPen(isPrimary(option, widget) ? option.palette.text() : option.palette.link(), 2);
  if (has(widget, FlatStyle::invalid)) pen = QPen(option.palette.brightText(), 2);
  const PainterScope scope(painter);
  drawFramedBox(painter, option.rect, 6, fill, pen);
}

// Qt does not tell a button that the pointer left it while its menu was open.
bool isUnderPointer(const QWidget* widget) {
  return widget && widget->rect().contains(widget->mapFromGlobal(QCursor::pos()));
}

void drawButton(QPainter& painter, const QStyleOption& option, const QWidget* widget) {
  const QPalette& palette = option.palette;
  QColor fill = (isPrimary(option, widget) ? palette.highlight() : palette.base()).color();
  if (option.state & (QStyle::State_Sunken | QStyle::State_On)) {
    fill = blend(fill, palette.highlight().color(), 0.2);
  } else if (option.state.testFlags(QStyle::State_MouseOver | QStyle::State_Enabled) &&
             isUnderPointer(widget)) {
    fill = blend(fill, palette.text().color(), 0.07);
  }
  drawField(painter, option, widget, fill);
}

// `direction` is 1 for down and -1 for up.
void drawArrow(QPainter& painter, const QStyleOption& option, const QRectF& area, int direction) {
  const double half = option.fontMetrics.height() / 4.5;
  const QPointF rise(0, direction * half * 0.55);
  const PainterScope scope(painter);
  drawPointer(painter, area.center() + rise, -2 * rise, half, option.palette.placeholderText());
}

void drawScrollBar(QPainter& painter, const QStyleOption& option, const QRectF& slider) {
  const bool hovered = option.state.testFlag(QStyle::State_MouseOver);
  painter.fillRect(option.rect, option.palette.base());
  const PainterScope scope(painter);
  drawBox(painter, option.rect.adjusted(3, 3, -3, -3), 4, option.palette.alternateBase());
  drawBox(painter, slider.adjusted(3, 3, -3, -3), 4,
          hovered ? option.palette.placeholderText() : option.palette.dark());
}

// Fusion's own outline is darker than the window, so it vanishes in the dark theme.
void drawCheckBox(QPainter& painter, const QStyleOption& option) {
  const QRectF box = QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5);
  const bool on = option.state.testFlag(QStyle::State_On);
  const QPalette& palette = option.palette;
  const QBrush& ink =
      on && option.state.testFlag(QStyle::State_Enabled) ? palette.highlight() : palette.dark();
  const auto at = [&](double x, double y) { return box.topLeft() + QPointF(x, y) * box.width(); };
  const PainterScope scope(painter);
  drawBox(painter, box, 3, on ? ink : palette.base(), QPen(ink, 1));
  painter.setPen(QPen(palette.highlightedText(), box.width() / 7));
  if (on) painter.drawPolyline(QPolygonF{at(0.25, 0.52), at(0.43, 0.7), at(0.76, 0.32)});
}

void drawGrip(QPainter& painter, const QStyleOption& option) {
  const bool upright = option.rect.height() > option.rect.width();
  const QSizeF grip = upright ? QSizeF(3, 44) : QSizeF(44, 3);
  const PainterScope scope(painter);
  drawBox(painter, boxAround(QRectF(option.rect).center(), grip), 1.5, option.palette.dark());
}

void drawTab(QPainter& painter, const QStyleOptionTab& tab) {
  const bool selected = tab.state.testFlag(QStyle::State_Selected);
  const PainterScope scope(painter);
  QFont font = painter.font();
  font.setBold(selected);
  font.setUnderline(tab.state.testFlag(QStyle::State_HasFocus));
  painter.setFont(font);
  painter.setPen((selected ? tab.palette.link() : tab.palette.placeholderText()).color());
  painter.drawText(tab.rect, Qt::AlignCenter | Qt::TextHideMnemonic, tab.text);
  if (selected)
    painter.fillRect(tab.rect.adjusted(6, tab.rect.height() - 3, -6, 0), tab.palette.link());
}

}  // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

void FlatStyle::polish(QWidget* widget) {
  QProxyStyle::polish(widget);
  // A click leaves the keys with the page, so Space and the arrows go on stepping.
  const auto* box = qobject_cast<QComboBox*>(widget);
  if ((qobject_cast<QAbstractButton*>(widget) || (box && !box->isEditable())) &&
      widget->focusPolicy() != Qt::NoFocus) {
    widget->setFocusPolicy(Qt::TabFocus);
  }
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                              QPainter* painter, const QWidget* widget) const {
  const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
  if (element == PE_PanelButtonCommand || element == PE_PanelButtonTool) {
    drawButton(*painter, *option, widget);
  } else if (element == PE_PanelLineEdit) {
    const QObject* viewport = widget ? widget->parent() : nullptr;
    if (frame && frame->lineWidth > 0) {
      drawField(*painter, *option, widget, option->palette.base().color());
    } else if (viewport && viewport->parent() && viewport->parent()->inherits("QTableView")) {
      painter->fillRect(option->rect, option->palette.base());  // It covers a selected cell.
    }
  } else if (element == PE_PanelMenu) {
    const PainterScope scope(*painter);
    drawFramedBox(*painter, option->rect, 0, option->palette.base(),
                  QPen(option->palette.placeholderText(), 1));
  } else if (element == PE_IndicatorCheckBox) {
    drawCheckBox(*painter, *option);
  } else if (element == PE_IndicatorArrowDown) {
    drawArrow(*painter, *option, option->rect, 1);
  } else if (element == PE_FrameFocusRect && widget &&
             (widget->inherits("QPushButton") || widget->inherits("QToolButton"))) {
    return;  // Their border shows the focus.
  } else if (element != PE_FrameTabBarBase && element != PE_PanelScrollAreaCorner) {
    QProxyStyle::drawPrimitive(element, option, painter, widget);
  }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
  const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
  const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option);
  if (element == CE_TabBarTab && tab) {
    drawTab(*painter, *tab);
  } else if (element == CE_PushButtonLabel && button && isPrimary(*option, widget)) {
    QStyleOptionButton inverted = *button;
    inverted.palette.setBrush(QPalette::ButtonText, option->palette.highlightedText());
    QProxyStyle::drawControl(element, &inverted, painter, widget);
  } else if (element == CE_Splitter) {
    drawGrip(*painter, *option);
  } else {
    QProxyStyle::drawControl(element, option, painter, widget);
  }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
  const auto part = [&](SubControl name) { return subControlRect(control, option, name, widget); };
  if (control == CC_ComboBox) {
    drawButton(*painter, *option, widget);
    drawArrow(*painter, *option, part(SC_ComboBoxArrow).translated(-2, 0), 1);
  } else if (control == CC_SpinBox) {
    drawField(*painter, *option, widget, option->palette.base().color());
    drawArrow(*painter, *option, part(SC_SpinBoxUp).translated(-1, 2), -1);
    drawArrow(*painter, *option, part(SC_SpinBoxDown).translated(-1, -2), 1);
  } else if (control == CC_ScrollBar) {
    drawScrollBar(*painter, *option, part(SC_ScrollBarSlider));
  } else {
    QProxyStyle::drawComplexControl(control, option, painter, widget);
  }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option,
                                  const QSize& contents, const QWidget* widget) const {
  QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
  const int line = option->fontMetrics.height();
  const int height = line * 15 / 8;
  switch (type) {
    case CT_PushButton:
      if (has(widget, square)) return {height, height};
      return {contents.width() + line * 3 / 2, height};
    case CT_ToolButton:
      return size.expandedTo({height + 2, height});
    case CT_ComboBox:
    case CT_LineEdit:
    case CT_SpinBox:
      return {size.width() + line / 2, height};
    case CT_TabBarTab:
      return {size.width() + line / 2, line * 5 / 2};
    default:
      return size;
  }
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option,
                                const QWidget* widget) const {
  const QRect rect = QProxyStyle::subElementRect(element, option, widget);
  const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
  const bool framed = element == SE_LineEditContents && frame && frame->lineWidth > 0;
  return framed ? rect.adjusted(5, 0, -3, 0) : rect;
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option,
                                SubControl part, const QWidget* widget) const {
  const QRect rect = QProxyStyle::subControlRect(control, option, part, widget);
  const bool field = (control == CC_ComboBox && part == SC_ComboBoxEditField) ||
                     (control == CC_SpinBox && part == SC_SpinBoxEditField);
  return field ? rect.adjusted(4, 0, 0, 0) : rect;
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* extra) const {
  if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText) return 0;
  if (hint == SH_Menu_Scrollable || hint == SH_Menu_SupportsSections) return 1;
  return QProxyStyle::styleHint(hint, option, widget, extra);
}

}  // namespace clockhand
