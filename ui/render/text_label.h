#pragma once

#include <QColor>
#include <QFont>
#include <QRectF>
#include <QString>
#include <QStringList>

class QPainter;

namespace clockhand {

// One line of plain text in its place.
struct TextLabel {
  // `align` says which side or corner of the text is at `anchor`. Turned text reads upwards.
  TextLabel(const QString& line, const QFont& type, const QColor& ink, const QPointF& anchor,
            Qt::Alignment align, bool isTurned = false);

  void paint(QPainter& painter) const;

  QString text;
  QFont font;
  QColor colour;
  QRectF box;
  bool turned;
};

double lineHeight(const QFont& font);

// Broken between words where it can be. What exceeds `mostLines` is cut short with "…".
QStringList wrapped(const QString& text, const QFont& font, double width, int mostLines);

}  // namespace clockhand
