#include "ui/render/stage/cell_painter.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/base/lists.h"
#include "core/trace/trace.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

using Role = CellFace::Role;

constexpr double smallType = 0.8;  // All three in ems.
constexpr double pillPadding = 0.6;
constexpr double pillGap = 0.15;

struct CellStyle {
  QColor fill;
  QPen outline;
  QColor ink;
  QString badge;
};

CellStyle styleOf(Role role, const Theme& theme) {
  switch (role) {
    case Role::empty:
      return {theme.card, QPen(theme.outline, 1, Qt::DotLine), theme.muted};
    case Role::ghost:
      return {theme.card, QPen(theme.outline, 1.2, Qt::DashLine), theme.muted};
    case Role::inspected:
      return {theme.card, QPen(theme.accent, 2), theme.text};
    case Role::hit:
      return {theme.hitFill, QPen(theme.hit, 2), theme.text, "hit"};
    case Role::copy:
      return {theme.accentFill, QPen(theme.accent, 2), theme.text, "copy"};
    case Role::victim:
      return {theme.missFill, QPen(theme.miss, 2), theme.text, "victim"};
    case Role::loaded:
      return {theme.accentFill, QPen(theme.accent, 2), theme.text, "new"};
    case Role::wanted:
      return {theme.accentFill, QPen(theme.accent, 1.5, Qt::DashLine), theme.accent};
    case Role::gone:
      return {theme.missFill, QPen(theme.miss, 1.2, Qt::DashLine), theme.miss};
    case Role::dirtyCopy:
      return {theme.dirtyFill, QPen(theme.dirty, 2), theme.dirty};
    case Role::otherTag:
      return {theme.card, QPen(theme.tag, 2), theme.text, "other tag"};
    case Role::plain:
      break;
  }
  return {theme.card, QPen(theme.outline, 1.2), theme.text};
}

double pillWidth(const Detail& detail, const QFont& font, double em) {
  return textWidth(detail.text, font, smallType * em, true) + pillPadding * em;
}

void paintDetails(QPainter& painter, const QRectF& row, const std::vector<Detail>& details,
                  const Theme& theme, double em) {
  if (details.empty()) return;
  const double natural = detailsWidth(details, painter.font(), em);
  const double squeeze = std::min(1.0, row.width() / natural);
  double left = row.center().x() - natural * squeeze / 2;
  for (const Detail& detail : details) {
    const double width = pillWidth(detail, painter.font(), em);
    const QRectF pill = boxAround({}, {width, 1.15 * em});
    const auto [fill, ink] =
        detail.kind == Detail::Kind::set     ? std::pair(theme.accent, theme.onAccent)
        : detail.kind == Detail::Kind::dirty ? std::pair(theme.dirty, theme.card)
                                             : std::pair(theme.well, theme.muted);
    const PainterScope scope(painter);
    painter.translate(left + width * squeeze / 2, row.center().y());
    painter.scale(squeeze, std::max(detail.turn, 0.01));
    drawBox(painter, pill, pill.height() / 2, fill);
    drawText(painter, pill, detail.text, {smallType * em, ink, true});
    left += (width + pillGap * em) * squeeze;
  }
}

void paintBadge(QPainter& painter, const QPointF& centre, const CellStyle& style,
                const Theme& theme, double em) {
  if (style.badge.isEmpty()) return;
  const QRectF badge = boxAround(
      centre, {textWidth(style.badge, painter.font(), smallType * em, true) + 0.7 * em, 1.05 * em});
  drawBox(painter, badge, 0.3 * em, style.outline.color());
  drawText(painter, badge, style.badge, {smallType * em, theme.card, true});
}

void paintCaption(QPainter& painter, const QRectF& row, const QString& caption, const QColor& ink,
                  double em) {
  // Neighbours with one digit and with two get the same form.
  const QString padded = caption.section(' ', -1).size() == 1 ? caption + "0" : caption;
  const bool fits = textWidth(padded, painter.font(), (smallType - 0.1) * em) <= row.width();
  const bool numbered =
      contains(std::array{"frame", "place", "line", "entry"}, caption.section(' ', 0, 0));
  drawText(painter, row, fits || !numbered ? caption : "#" + caption.section(' ', -1),
           {smallType * em, ink, false, Qt::AlignHCenter, 0.65 * em});
}

void paintName(QPainter& painter, const QRectF& row, const CellFace& face, const CellStyle& style,
               double em) {
  if (face.role == Role::empty) {
    drawText(painter, row, "empty", {0.85 * em, style.ink});
    return;
  }
  drawText(painter, row, face.name,
           {std::clamp(row.height() * 0.55 + 0.5 * em, 0.9 * em, 1.9 * em), style.ink, true,
            Qt::AlignHCenter, 0.85 * em});
}

void paintSlim(QPainter& painter, const QRectF& rect, const CellFace& face, const CellStyle& style,
               const Theme& theme, double em) {
  QRectF name = rect.adjusted(0.2 * em, 0.1 * em, -0.3 * em, -0.1 * em);
  QRectF details = name;
  details.setLeft(name.right() - detailsWidth(face.details, painter.font(), em));
  name.setRight(details.left());
  paintDetails(painter, details, face.details, theme, em);
  paintName(painter, name, face, style, em);
  paintBadge(painter, {name.center().x(), rect.bottom() + 0.3 * em}, style, theme, em);
}

// A badge takes the caption's place.
void paintWide(QPainter& painter, QRectF inner, const CellFace& face, const CellStyle& style,
               const Theme& theme, double em) {
  const QRectF left(inner.topLeft(), QSizeF(3.8 * em, inner.height()));
  if (style.badge.isEmpty()) paintCaption(painter, left, face.caption, theme.muted, em);
  paintBadge(painter, left.center(), style, theme, em);
  QRectF right = inner;
  right.setLeft(inner.right() - detailsWidth(face.details, painter.font(), em));
  paintDetails(painter, right, face.details, theme, em);
  inner.setLeft(left.right());
  inner.setRight(
      std::min(right.left(), std::max(inner.right() - left.width(), inner.left() + 5 * em)));
  paintName(painter, inner, face, style, em);
}

// The caption is the first to go.
void paintTall(QPainter& painter, const QRectF& rect, const CellFace& face, const CellStyle& style,
               const Theme& theme, double em) {
  const double ofTime = face.time ? timeRowHeight * em : 0;
  const double margin = std::clamp((rect.height() - ofTime - 3.5 * em) / 5, 0.1 * em, 0.45 * em);
  QRectF inner = rect.adjusted(0.2 * em, margin, -0.2 * em, -margin);
  if (face.time && inner.height() - ofTime > (face.roomForDetails ? 2.5 : 1.2) * em) {
    inner.setBottom(inner.bottom() - ofTime);
    drawText(painter, QRectF(inner.left(), inner.bottom() - 0.1 * em, inner.width(), ofTime),
             *face.time, {smallType * em, theme.text, false, Qt::AlignHCenter, 0.65 * em});
  }
  if (face.roomForDetails) {
    const QRectF row(inner.left(), inner.bottom() - 1.3 * em, inner.width(), 1.15 * em);
    paintDetails(painter, row, face.details, theme, em);
    inner.setBottom(row.top());
  }
  if (!face.caption.isEmpty() && inner.height() >= 2.15 * em) {
    paintCaption(painter, QRectF(inner.topLeft(), QSizeF(inner.width(), em)), face.caption,
                 style.ink == theme.text ? theme.muted : style.ink, em);
    inner.setTop(inner.top() + em);
  }
  paintName(painter, inner, face, style, em);
  paintBadge(painter, {rect.center().x(), rect.bottom() + 0.3 * em}, style, theme, em);
}

}  // namespace

std::vector<Detail> detailsOf(const Picture& picture, const Picture::Entry& entry) {
  std::vector<Detail> details;
  if (!picture.bitLetter.empty()) {
    details.push_back({qs(picture.bitLetter) + (entry.referenced ? " 1" : " 0"),
                       entry.referenced ? Detail::Kind::set : Detail::Kind::plain});
  }
  if (picture.noteStyle != Picture::NoteStyle::none) {
    // The first word of the note's name is enough here; the legend has all of it.
    const QString name = picture.noteStyle == Picture::NoteStyle::byte
                             ? ""
                             : qs(picture.noteName).section(' ', 0, 0) + " ";
    const bool hasValue = picture.noteValue(entry.note).has_value();
    if (hasValue || picture.noteStyle == Picture::NoteStyle::nextUse) {
      details.push_back({(hasValue ? name : "") + qs(picture.noteText(entry.note))});
    }
  }
  if (picture.dirtyBitMatters || entry.dirty) {
    const Detail dirty{entry.dirty ? "D 1" : "D 0",
                       entry.dirty ? Detail::Kind::dirty : Detail::Kind::plain};
    details.insert(
        picture.dirtyBitMatters && !details.empty() ? details.begin() + 1 : details.end(), dirty);
  }
  return details;
}

double detailsWidth(const std::vector<Detail>& details, const QFont& font, double em) {
  double width = details.empty() ? 0 : -pillGap * em;
  for (const Detail& detail : details) width += pillWidth(detail, font, em) + pillGap * em;
  return width;
}

void paintCell(QPainter& painter, const QRectF& rect, const CellFace& face, const Theme& theme,
               double em) {
  const CellStyle style = styleOf(face.role, theme);
  drawBox(painter, rect, 0.55 * em, style.fill, style.outline);
  if (face.form == CellFace::Form::wide) {
    paintWide(painter, rect.adjusted(0.3 * em, 0.15 * em, -0.4 * em, -0.15 * em), face, style,
              theme, em);
  } else if (face.form == CellFace::Form::slim) {
    paintSlim(painter, rect, face, style, theme, em);
  } else {
    paintTall(painter, rect, face, style, theme, em);
  }
}

}  // namespace clockhand
