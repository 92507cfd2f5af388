#include "ui/widgets/numbers_view.h"

#include <algorithm>
#include <utility>

#include <QHeaderView>
#include <QPainter>
#include <QResizeEvent>
#include <QTableView>

#include "core/base/lists.h"
#include "ui/base/events.h"
#include "ui/render/text_label.h"
#include "ui/render/theme.h"
#include "ui/widgets/column_pager.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

class NumbersModel : public QAbstractTableModel {
 public:
  explicit NumbersModel(QWidget* view) : QAbstractTableModel(view), view_(view) {}

  void setTable(Table next) {
    const bool sameShape = next.columns == table.columns && next.rows.size() == table.rows.size();
    if (!sameShape) beginResetModel();
    table = std::move(next);
    if (!sameShape) endResetModel();
  }

  int rowCount(const QModelIndex& = {}) const override {
    return static_cast<int>(table.rows.size());
  }
  int columnCount(const QModelIndex& = {}) const override {
    return static_cast<int>(table.columns.size());
  }

  QVariant data(const QModelIndex& index, int role) const override {
    const Cell& cell = table.rows[index.row()][index.column()];
    const bool isMarked = index.row() == marked;
    if (role == Qt::DisplayRole) return qs(cell.text);
    if (role == Qt::TextAlignmentRole) return QVariant::fromValue(alignment(index.column()));
    if (role == Qt::BackgroundRole && isMarked) return Theme::of(*view_).accentFill;
    if (role == Qt::ForegroundRole && isMarked) return Theme::of(*view_).accent;
    return {};
  }

  QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
    if (orientation == Qt::Vertical || section >= columnCount()) return {};
    const QString title = qs(table.columns[section].title);
    if (role == Qt::DisplayRole) return title;
    if (role == Qt::ToolTipRole) return plainToolTip(title);
    if (role == Qt::TextAlignmentRole) return QVariant::fromValue(alignment(section));
    return {};
  }

  Table table;
  std::optional<int> marked;

 private:
  Qt::Alignment alignment(int column) const {
    const bool words = column == 0 && !table.rows.empty() && !table.rows[0][0].numeric;
    return Qt::AlignVCenter | (words ? Qt::AlignLeft : Qt::AlignRight);
  }

  QWidget* view_;
};

namespace {

constexpr int padding = 4;
constexpr int mostHeadingLines = 4;

class Headings : public QHeaderView {
 public:
  Headings() : QHeaderView(Qt::Horizontal) {}

  QStringList linesOf(int section) const {
    return wrapped(model()->headerData(section, Qt::Horizontal).toString(), font(),
                   sectionSize(section) - 2 * padding, mostHeadingLines);
  }

  QSize sizeHint() const override {
    qsizetype lines = 1;
    for (int section = 0; section < count(); ++section) {
      if (!isSectionHidden(section)) lines = std::max(lines, linesOf(section).size());
    }
    return {length(), static_cast<int>(lines) * fontMetrics().height() + 2 * padding};
  }

 protected:
  void paintSection(QPainter* painter, const QRect& rect, int section) const override {
    const Theme& theme = Theme::of(*this);
    const auto align =
        model()->headerData(section, Qt::Horizontal, Qt::TextAlignmentRole).value<Qt::Alignment>();
    painter->fillRect(rect, theme.card);
    painter->fillRect(rect.adjusted(0, rect.height() - 1, 0, 0), theme.border);
    painter->setPen(theme.muted);
    painter->setFont(font());
    painter->drawText(rect.adjusted(padding, 0, -padding, -padding),
                      static_cast<int>((align & Qt::AlignHorizontal_Mask) | Qt::AlignBottom),
                      linesOf(section).join('\n'));
  }
};

// The columns of each page. Every page has the first column and at least one more.
std::vector<std::vector<int>> pagesOf(const std::vector<int>& widths, int room) {
  std::vector<std::vector<int>> pages{{0}};
  int used = widths.front();
  for (int column = 1; std::cmp_less(column, widths.size()); ++column) {
    if (pages.back().size() > 1 && used + widths[column] > room) {
      pages.push_back({0});
      used = widths.front();
    }
    pages.back().push_back(column);
    used += widths[column];
  }
  return pages;
}

}  // namespace

NumbersView::NumbersView()
    : table_(named(new QTableView, "Numbers")),
      model_(new NumbersModel(this)),
      columnsOnShow_(named(muted(new ElidedLabel), "Columns on show")),
      pager_(new ColumnPager(
          [this](int direction) {
            page_ += direction;
            fitColumns();
          },
          columnsOnShow_)) {
  table_->setHorizontalHeader(new Headings);
  table_->setModel(model_);
  table_->setFrameShape(QFrame::NoFrame);
  table_->setShowGrid(false);
  table_->setWordWrap(false);
  table_->setTabKeyNavigation(false);
  table_->setSelectionMode(QTableView::NoSelection);
  table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  table_->verticalHeader()->hide();
  table_->verticalHeader()->setMinimumSectionSize(1);
  setFocusProxy(table_);
  // The pager is above, since the table's foot may be scrolled out of view.
  laidOut(this, newColumn({pager_, {table_, 1}}, 2));
  onRoomChanged(*table_->viewport(), [this] {
    fitColumns();
    // The pager or a taller heading may have taken its room.
    if (model_->marked) table_->scrollTo(model_->index(*model_->marked, 0));
  });
}

void NumbersView::setTable(Table table) {
  const auto labelOf = [this](std::optional<int> row) {
    return row && *row < model_->rowCount() ? model_->table.rows[*row][0].text : "";
  };
  const std::string markedLabel = labelOf(model_->marked);
  const bool otherRows = table.columns.empty() || model_->table.columns.empty() ||
                         table.columns[0] != model_->table.columns[0];
  model_->setTable(std::move(table));
  if (otherRows) {
    table_->scrollToTop();
    page_ = 0;
  }
  if (otherRows || labelOf(model_->marked) != markedLabel) model_->marked.reset();
  fitColumns();
  table_->viewport()->update();
}

void NumbersView::setMarkedRow(std::optional<int> row) {
  if (std::exchange(model_->marked, row) == row) return;
  if (row) table_->scrollTo(model_->index(*row, 0), QTableView::PositionAtCenter);
  table_->viewport()->update();
}

// Each column holds its longest cell, and its heading in three lines of whole words.
std::vector<int> NumbersView::leastWidths() const {
  const Table& table = model_->table;
  std::vector<int> widths;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::string_view longest;
    for (const std::vector<Cell>& row : table.rows) {
      if (row[column].text.size() > longest.size()) longest = row[column].text;
    }
    const QString title = qs(table.columns[column].title);
    int width = fontMetrics().horizontalAdvance(qs(longest));
    for (const QString& word : title.split(' ')) {
      width = std::max(width, std::min(fontMetrics().horizontalAdvance(word), 8 * em(*this)));
    }
    while (width < 13 * em(*this) && wrapped(title, font(), width + 2, mostHeadingLines).size() > 3)
      width += padding;
    widths.push_back(width + 2 * padding + 2);
  }
  return widths;
}

void NumbersView::fitColumns() {
  std::vector<int> widths = leastWidths();
  if (widths.empty()) return pager_->offer(false, false);
  const int room = table_->viewport()->width();
  if (widths.size() > 1) {  // A long name gives way to the numbers.
    const int widest = *std::max_element(widths.begin() + 1, widths.end());
    widths.front() = std::min(widths.front(), std::max(room - widest, room / 3));
  }
  const std::vector<std::vector<int>> pages = pagesOf(widths, room);
  const int last = static_cast<int>(pages.size()) - 1;
  page_ = std::clamp(page_, 0, last);
  columnsOnShow_->setText(QString("More columns: part %1 of %2").arg(page_ + 1).arg(last + 1));
  spread(std::move(widths), pages[page_]);
  pager_->offer(page_ > 0, page_ < last);
}

// The room that is left goes first to headings that would take more than two lines, and then to
// all.
void NumbersView::spread(std::vector<int> widths, const std::vector<int>& columns) {
  int spare = table_->viewport()->width();
  for (const int column : columns) spare -= widths[column];
  for (const int column : columns) {
    const QString title = qs(model_->table.columns[column].title);
    while (spare >= padding && widths[column] < 14 * em(*this) &&
           wrapped(title, font(), widths[column] - 2 * padding, mostHeadingLines).size() > 2) {
      widths[column] += padding;
      spare -= padding;
    }
  }
  const int count = static_cast<int>(columns.size());
  for (int column = 0; column < model_->columnCount(); ++column) {
    const auto place = static_cast<int>(positionOf(columns, column));
    table_->setColumnHidden(column, place == count);
    if (place == count) continue;
    table_->setColumnWidth(column, widths[column] + (std::max(spare, 0) + place) / count);
  }
  table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 2 * padding);
  Q_EMIT table_->horizontalHeader()->geometriesChanged();  // Its height follows its lines.
}

}  // namespace clockhand
