#pragma once

#include <QProxyStyle>

namespace clockhand {

// Flat, rounded controls in the theme's colours. A style, unlike a style sheet, leaves fonts and
// palettes to be inherited, which is what zoom and the dark theme rely on.
class FlatStyle : public QProxyStyle {
 public:
  FlatStyle();

  // Dynamic properties that a widget may set to true.
  static constexpr const char* primary = "primary";  // A button filled with the accent.
  static constexpr const char* invalid = "invalid";  // A field that holds a mistake.
  static constexpr const char* square = "square";    // A button with one character.

  using QProxyStyle::polish;
  void polish(QWidget* widget) override;
  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override;
  void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                   const QWidget* widget) const override;
  void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                          QPainter* painter, const QWidget* widget) const override;
  QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& contents,
                         const QWidget* widget) const override;
  QRect subElementRect(SubElement element, const QStyleOption* option,
                       const QWidget* widget) const override;
  QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                       const QWidget* widget) const override;
  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* extra) const override;
};

}  // namespace clockhand
