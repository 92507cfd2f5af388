#include "ui/widgets/wrapping_row.h"

#include <algorithm>
#include <span>

#include <QWidget>

namespace clockhand {
namespace {

constexpr int lineGap = 4;

bool takesSpareWidth(QLayoutItem* item) {
  return item->expandingDirections().testFlag(Qt::Horizontal);
}

int heightWithin(QLayoutItem* item, int lineWidth) {
  const QSize hint = item->sizeHint();
  return item->hasHeightForWidth() && hint.width() > lineWidth ? item->heightForWidth(lineWidth)
                                                               : hint.height();
}

// `spare` is below 0 only for an item that is alone and wider than the line.
void placeLine(std::span<QLayoutItem* const> items, const QRect& line, int spare, int spacing) {
  const auto takers = static_cast<int>(std::ranges::count_if(items, takesSpareWidth));
  int left = line.left();
  for (QLayoutItem* item : items) {
    const int share = spare > 0 && takesSpareWidth(item) ? spare / takers : 0;
    if (item->isEmpty()) {
      left += share;
      continue;
    }
    const QSize size(std::min(item->sizeHint().width() + share, line.width()),
                     heightWithin(item, line.width()));
    item->setGeometry({{left, line.top() + (line.height() - size.height()) / 2}, size});
    left += size.width() + spacing;
  }
}

}  // namespace

WrappingRow::WrappingRow(const std::vector<BoxPart>& parts, int spacing) {
  setContentsMargins({});
  setSpacing(spacing);
  add(parts);
}

void WrappingRow::add(const std::vector<BoxPart>& parts) {
  for (const BoxPart& part : parts) {
    if (std::holds_alternative<std::monostate>(part.content)) {
      items_.append(new QSpacerItem(0, 0, QSizePolicy::Expanding));
    } else if (QWidget* widget = std::get<QWidget*>(part.content)) {
      addWidget(widget);
    }
  }
}

QLayoutItem* WrappingRow::takeAt(int index) {
  return itemAt(index) ? items_.takeAt(index) : nullptr;
}

int WrappingRow::heightForWidth(int width) const {
  return arrange({0, 0, width, 0}, false);
}

QSize WrappingRow::sizeHint() const {
  int width = contentsMargins().left() + contentsMargins().right() - spacing();
  for (QLayoutItem* item : items_)
    width += item->isEmpty() ? 0 : item->sizeHint().width() + spacing();
  return {std::max(width, 0), heightForWidth(QWIDGETSIZE_MAX)};
}

QSize WrappingRow::minimumSize() const {
  QSize size(0, 0);
  for (QLayoutItem* item : items_) size = size.expandedTo(item->minimumSize());
  return size.grownBy(contentsMargins());
}

void WrappingRow::setGeometry(const QRect& rect) {
  QLayout::setGeometry(rect);
  arrange(rect, true);
}

int WrappingRow::arrange(const QRect& rect, bool place) const {
  const QRect area = rect.marginsRemoved(contentsMargins());
  int top = area.top();
  std::span<QLayoutItem* const> rest = items_;
  while (!rest.empty()) {
    std::size_t taken = 0;
    QSize line(-spacing(), 0);
    for (; taken < rest.size(); ++taken) {
      if (rest[taken]->isEmpty()) continue;
      const int width = line.width() + spacing() + rest[taken]->sizeHint().width();
      if (line.width() > 0 && width > area.width()) break;
      line = {width, std::max(line.height(), heightWithin(rest[taken], area.width()))};
    }
    if (place) {
      placeLine(rest.first(taken), {area.left(), top, area.width(), line.height()},
                area.width() - line.width(), spacing());
    }
    rest = rest.subspan(taken);
    top += line.height() + (rest.empty() ? 0 : lineGap);
  }
  return top - rect.top() + contentsMargins().bottom();
}

}  // namespace clockhand
