#include "ui/render/text_label.h"

#include <QFontMetricsF>
#include <QTextLayout>

#include "ui/render/painting.h"

namespace clockhand {
namespace {

// XML cannot hold control characters and non-characters, and no font can show them.
QString withoutControls(QString text) {
  for (QChar& character : text) {
    if (character.category() == QChar::Other_Control || character.unicode() >= 0xfffe) {
      character = ' ';
    }
  }
  return text;
}

}  // namespace

TextLabel::TextLabel(const QString& line, const QFont& type, const QColor& ink,
                     const QPointF& anchor, Qt::Alignment align, bool isTurned)
    : text(withoutControls(line)), font(type), colour(ink), turned(isTurned) {
  const QSizeF size(textWidth(text, font), lineHeight(font));
  box.setSize(turned ? size.transposed() : size);
  box.moveCenter(anchor);
  if (align & Qt::AlignLeft) box.moveLeft(anchor.x());
  if (align & Qt::AlignRight) box.moveRight(anchor.x());
  if (align & Qt::AlignTop) box.moveTop(anchor.y());
  if (align & Qt::AlignBottom) box.moveBottom(anchor.y());
}

void TextLabel::paint(QPainter& painter) const {
  const double baseline = 0.36 * font.pixelSize();  // Below the middle: half a capital's height.
  painter.setFont(font);
  painter.setPen(colour);
  if (!turned) {
    painter.drawText(QPointF(box.left(), box.center().y() + baseline), text);
    return;
  }
  const PainterScope scope(painter);
  painter.translate(box.center().x() + baseline, box.bottom());
  painter.rotate(-90);
  painter.drawText(QPointF(), text);
}

double lineHeight(const QFont& font) {
  return 1.22 * font.pixelSize();
}

QStringList wrapped(const QString& text, const QFont& font, double width, int mostLines) {
  if (text.isEmpty()) return {};
  QTextLayout layout(withoutControls(text), font);
  QTextOption option;
  option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  layout.setTextOption(option);
  layout.beginLayout();
  QStringList lines;
  for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
    line.setLineWidth(width);
    const QString rest = layout.text().mid(line.textStart());
    if (lines.size() + 1 == mostLines && line.textLength() < rest.size()) {
      lines << QFontMetricsF(font).elidedText(rest, Qt::ElideRight, width);
      break;
    }
    lines << rest.left(line.textLength()).trimmed();
  }
  layout.endLayout();
  return lines;
}

}  // namespace clockhand
