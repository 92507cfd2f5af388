#pragma once

#include <optional>
#include <vector>

#include <QRectF>
#include <QString>

#include "core/engine/picture.h"

class QFont;
class QPainter;

namespace clockhand {

struct Theme;

// A bit or a note, shown as a small pill under a page's name.
struct Detail {
  enum class Kind { plain, set, dirty };

  QString text;
  Kind kind = Kind::plain;
  double turn = 1;  // Its height while it flips: 1 is flat, 0 edge on.
};

std::vector<Detail> detailsOf(const Picture& picture, const Picture::Entry& entry);
double detailsWidth(const std::vector<Detail>& details, const QFont& font, double em);

inline constexpr double timeRowHeight = 0.95;  // In ems.

// What an entry looks like, wherever it is drawn.
struct CellFace {
  enum class Role {
    plain,
    empty,
    ghost,
    inspected,
    hit,
    copy,
    victim,
    loaded,
    wanted,
    gone,
    dirtyCopy,
    otherTag,  // Its tag is not the one that is sought.
  };

  enum class Form {
    tall,  // Caption, name and details one above another.
    slim,  // Name and details side by side.
    wide,  // The caption beside them too.
  };

  Role role = Role::plain;
  QString name;
  QString caption;  // "frame 2", which becomes "#2" where room is short.
  std::vector<Detail> details;
  // From a starting table, in the tall form only. An empty one keeps its room.
  std::optional<QString> time;
  bool roomForDetails = false;
  Form form = Form::tall;
  PageId page = noPage;
};

void paintCell(QPainter& painter, const QRectF& rect, const CellFace& face, const Theme& theme,
               double em);

}  // namespace clockhand
