#include "ui/widgets/numbers_view.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include <QEvent>
#include <QHeaderView>
#include <QPainter>
#include <QResizeEvent>
#include <QScrollBar>

#include "ui/render/charts/text_label.h"
#include "ui/render/theme.h"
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

  // The first column stays in view. It hides all of a column that it would cut, since the end of a
  // number would pass for another number.
  int coveredWidth() const {
    const int cut = logicalIndexAt(sectionSize(0) - 1);
    return sectionViewportPosition(cut) + sectionSize(cut);
  }

  QSize sizeHint() const override {
    qsizetype lines = 1;
    for (int section = 0; section < count(); ++section)
      lines = std::max(lines, linesOf(section).size());
    return {length(), static_cast<int>(lines) * fontMetrics().height() + 2 * padding};
  }

 protected:
  void paintEvent(QPaintEvent* event) override {
    QHeaderView::paintEvent(event);
    if (offset() == 0) return;
    QPainter painter(viewport());
    painter.fillRect(0, 0, coveredWidth(), height() - 1, Theme::of(*this).card);
    paintSection(&painter, {0, 0, sectionSize(0), height()}, 0);
  }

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

}  // namespace

NumbersView::NumbersView() : model_(new NumbersModel(this)) {
  setAccessibleName("Numbers");
  setHorizontalHeader(new Headings);
  setModel(model_);
  setFrameShape(NoFrame);
  setShowGrid(false);
  setWordWrap(false);
  setTabKeyNavigation(false);
  setSelectionMode(NoSelection);
  setHorizontalScrollMode(ScrollPerPixel);
  horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  verticalHeader()->hide();
  verticalHeader()->setMinimumSectionSize(1);
}

void NumbersView::setTable(Table table) {
  const auto labelOf = [this](std::optional<int> row) {
    return row && *row < model_->rowCount() ? model_->table.rows[*row][0].text : "";
  };
  const std::string markedLabel = labelOf(model_->marked);
  const bool otherRows = table.columns.empty() || model_->table.columns.empty() ||
                         table.columns[0] != model_->table.columns[0];
  model_->setTable(std::move(table));
  if (otherRows) scrollTo(model_->index(0, 0));
  if (otherRows || labelOf(model_->marked) != markedLabel) model_->marked.reset();
  fitColumns();
  viewport()->update();
}

void NumbersView::setMarkedRow(std::optional<int> row) {
  if (std::exchange(model_->marked, row) == row) return;
  revealMarkedRow(PositionAtCenter);
  viewport()->update();
}

bool NumbersView::event(QEvent* event) {
  const bool handled = QTableView::event(event);
  if (event->type() == QEvent::FontChange) fitColumns();
  return handled;
}

void NumbersView::resizeEvent(QResizeEvent* event) {
  QTableView::resizeEvent(event);
  fitColumns();
  // A scroll bar or a taller heading may have taken its room.
  if (event->size().height() != event->oldSize().height()) revealMarkedRow(EnsureVisible);
}

void NumbersView::paintEvent(QPaintEvent* event) {
  QTableView::paintEvent(event);
  if (horizontalOffset() == 0) return;
  QPainter painter(viewport());
  const int covered = static_cast<Headings*>(horizontalHeader())->coveredWidth();
  painter.fillRect(0, 0, covered, height(), Theme::of(*this).well);
  QStyleOptionViewItem option;
  initViewItemOption(&option);
  for (int row = std::max(rowAt(0), 0);
       row < model_->rowCount() && rowViewportPosition(row) < viewport()->height(); ++row) {
    option.rect = {0, rowViewportPosition(row), columnWidth(0), rowHeight(row)};

    itemDelegate()->paint(&painter, option, model_->index(row, 0));
  }
}

void NumbersView::scrollContentsBy(int dx, int dy) {
  QTableView::scrollContentsBy(dx, dy);
  viewport()->update();
  horizontalHeader()->viewport()->update();
}

void NumbersView::revealMarkedRow(ScrollHint hint) {
  if (!model_->marked) return;
  const int across = horizontalScrollBar()->value();
  scrollTo(model_->index(*model_->marked, 0), hint);
  horizontalScrollBar()->setValue(across);
}

// Each column holds its longest cell and its heading's longest word. What is left goes first to
// headings that would take more than two lines, and then to all.
void NumbersView::fitColumns() {
  const Table& table = model_->table;
  std::vector<int> widths;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::string_view longest;
    for (const std::vector<Cell>& row : table.rows) {
      if (row[column].text.size() > longest.size()) longest = row[column].text;
    }
    int width = fontMetrics().horizontalAdvance(qs(longest));
    for (const QString& word : qs(table.columns[column].title).split(' ')) {
      width = std::max(width, std::min(fontMetrics().horizontalAdvance(word), 8 * em(*this)));
    }
    widths.push_back(width + 2 * padding + 2);
  }
  int spare = std::max(viewport()->width() - std::reduce(widths.begin(), widths.end()), 0);
  const int count = static_cast<int>(widths.size());
  for (int column = 0; column < count; ++column) {
    const QString title = qs(table.columns[column].title);
    const auto lines = [&] {
      return wrapped(title, font(), widths[column] - 2 * padding, mostHeadingLines).size();
    };
    while (widths[column] < 14 * em(*this) && lines() > (spare >= padding ? 2 : 3)) {
      widths[column] += padding;
      spare = std::max(spare - padding, 0);
    }
  }
  for (int column = 0; column < count; ++column) {
    setColumnWidth(column, widths[column] + (spare + column) / count);
  }
  verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 2 * padding);
  updateGeometries();
}

}  // namespace clockhand
