#include "ui/dialogs/import/import_grid.h"

#include <algorithm>
#include <array>
#include <map>

#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>

#include "core/report/narration/step_words.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

enum GridColumn { firstColumn, lastColumn, stepsColumn, fieldColumns };

constexpr std::size_t shownRecords = 100;
constexpr qsizetype mostStepsOnLine = 60;

// In the order of FieldRole.
constexpr std::array roleNames{"Ignore",  "Page",          "Address",       "Operation",
                               "Process", "Size in bytes", "Count of pages"};

// The first steps by line, or by record for binary input.
std::map<LineNumber, QStringList> firstSteps(const Reading& reading) {
  const Trace& trace = *reading.trace;
  const bool byRecord = reading.firstStepLines.empty();
  const std::size_t count = byRecord ? std::min<std::size_t>(shownRecords, trace.length())
                                     : reading.firstStepLines.size();
  std::map<LineNumber, QStringList> steps;
  for (Position index = 0; index < count; ++index) {
    QStringList& onLine = steps[byRecord ? index + 1 : reading.firstStepLines[index]];
    if (onLine.size() < mostStepsOnLine) onLine.append(qs(stepInWords(trace, index)));
    if (onLine.size() == mostStepsOnLine) onLine.back() = "…";
  }
  if (!byRecord && count < trace.length()) steps.rbegin()->second.back() = "…";
  return steps;
}

}  // namespace

ImportGrid::ImportGrid() {
  setSelectionMode(NoSelection);
  setEditTriggers(NoEditTriggers);
  setTabKeyNavigation(false);
  setWordWrap(false);
  setHorizontalScrollMode(ScrollPerPixel);
  setCornerButtonEnabled(false);
  horizontalHeader()->setSectionsClickable(false);
  horizontalHeader()->setStretchLastSection(true);
  verticalHeader()->setSectionsClickable(false);
  verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  connect(this, &QTableWidget::cellClicked, this, &ImportGrid::markLine);
  connect(horizontalHeader(), &QHeaderView::sectionResized, this, &ImportGrid::placeRoles);
  connect(horizontalScrollBar(), &QScrollBar::valueChanged, this, &ImportGrid::placeRoles);
}

void ImportGrid::showInput(const InputGrid& input, const Fields& fields, LineRange lines,
                           const Reading* reading) {
  lines_ = lines;
  const auto steps = reading ? firstSteps(*reading) : std::map<LineNumber, QStringList>();
  const bool isText = !input.lines.empty();
  const bool knowsAll = reading && reading->firstStepLines.size() == reading->trace->length();
  const int textColumns = isText ? std::max(1, static_cast<int>(input.columnCount())) : 0;
  QHeaderView& header = *horizontalHeader();
  header.moveSection(header.visualIndex(stepsColumn), stepsColumn);
  clearContents();
  clearSpans();
  setRowCount(static_cast<int>(isText ? input.lines.size() : steps.size()));
  setColumnCount(fieldColumns + textColumns);
  QStringList headings{"First", "Last", "Becomes"};
  headings.resize(columnCount(), input.columnCount() == 0 ? "Input" : "");
  setHorizontalHeaderLabels(headings);
  setColumnHidden(firstColumn, !isText);
  setColumnHidden(lastColumn, !isText);
  // A program's references do not come line by line.
  setColumnHidden(stepsColumn, reading && reading->trace->recording());
  showRoles(input.columnCount(), fields);
  for (int row = 0; row < rowCount(); ++row) {
    const auto found = steps.lower_bound(row + 1);
    const bool hasSteps = found != steps.end() && std::cmp_equal(found->first, row + 1);
    const bool isKnown =
        isText && !input.lines[row].text.empty() && (found != steps.end() || knowsAll);
    showLine(row, isText ? input.lines[row] : InputGrid::Line(),
             hasSteps  ? found->second.join("   ")
             : isKnown ? "(nothing)"
                       : "");
    if (!hasSteps) item(row, stepsColumn)->setForeground(Theme::of(*this).muted);
  }

  const int unit = em(*this);
  verticalHeader()->setDefaultSectionSize(unit * 7 / 4);
  setColumnWidth(firstColumn, unit * 7 / 2);
  setColumnWidth(lastColumn, unit * 7 / 2);
  setColumnWidth(stepsColumn, 9 * unit);
  for (int column = fieldColumns; column < columnCount(); ++column) {
    setColumnWidth(column, fieldCount_ > 0 ? 10 * unit : 22 * unit);
  }
  // The result follows its fields, unless they would push it out of view.
  if (textColumns <= 3) header.moveSection(stepsColumn, columnCount() - 1);
  placeRoles();
}

void ImportGrid::showRoles(std::size_t count, const Fields& fields) {
  fieldCount_ = count;
  while (roles_.size() < count) {
    const std::size_t at = roles_.size();
    auto* box =
        named(new QComboBox(horizontalHeader()->viewport()), QString("Field %1").arg(at + 1));
    for (const char* name : roleNames) box->addItem(name);
    box->setPlaceholderText(QString("Field %1 is…").arg(at + 1));
    box->setToolTip(QString("What field %1 of each line holds").arg(at + 1));
    connect(box, &QComboBox::activated, this,
            [this, at](int role) { Q_EMIT roleChosen(at, static_cast<FieldRole>(role)); });
    roles_.push_back(box);
  }
  for (std::size_t at = 0; at < roles_.size(); ++at) {
    const FieldRole role = at < fields.size() ? fields[at].role : FieldRole::ignore;
    roles_[at]->setCurrentIndex(fields.empty() ? -1 : static_cast<int>(role));
    roles_[at]->setVisible(at < count);
  }
  horizontalHeader()->setMinimumHeight(count > 0 ? roles_[0]->sizeHint().height() + 4 : 0);
}

void ImportGrid::showLine(int row, const InputGrid::Line& line, const QString& steps) {
  const Theme& theme = Theme::of(*this);
  const auto number = static_cast<LineNumber>(row) + 1;
  const auto put = [&](int column, const QString& text, const QString& toolTip) {
    auto* cell = new QTableWidgetItem(text);
    cell->setToolTip(plainToolTip(toolTip));
    if (number < lines_.first || number > lines_.last) {
      cell->setForeground(theme.muted);
      cell->setBackground(theme.well);
    }
    setItem(row, column, cell);
    return cell;
  };
  const auto putMark = [&](int column, bool chosen, const QString& toolTip) {
    QTableWidgetItem* mark = put(column, chosen ? "●" : "○", toolTip.arg(number));
    mark->setTextAlignment(Qt::AlignCenter);
    mark->setForeground(chosen ? theme.accent : theme.muted);
  };
  putMark(firstColumn, number == lines_.first, "Start to read at line %1");
  putMark(lastColumn, number == lines_.last,
          number == lines_.last ? "Read on after line %1" : "Stop after line %1");
  put(stepsColumn, steps, steps);
  if (line.cells.empty() && fieldCount_ > 1)
    setSpan(row, fieldColumns, 1, static_cast<int>(fieldCount_));
  for (int column = fieldColumns; column < columnCount(); ++column) {
    const auto at = static_cast<std::size_t>(column - fieldColumns);
    const bool isWhole = line.cells.empty() && at == 0;  // A comment is not split.
    put(column,
        qs(isWhole                  ? line.text
           : at < line.cells.size() ? line.cells[at]
                                    : ""),
        qs(line.text));
  }
}

void ImportGrid::placeRoles() {
  const QHeaderView& header = *horizontalHeader();
  for (std::size_t at = 0; at < fieldCount_ && at < roles_.size(); ++at) {
    const int column = fieldColumns + static_cast<int>(at);
    roles_[at]->setGeometry(header.sectionViewportPosition(column) + 2, 2,
                            std::min(header.sectionSize(column), 12 * em(*this)) - 4,
                            header.height() - 4);
  }
}

void ImportGrid::updateGeometries() {
  QTableWidget::updateGeometries();
  placeRoles();
}

void ImportGrid::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_Space) return QTableWidget::keyPressEvent(event);
  markLine(currentRow(), currentColumn());
}

void ImportGrid::markLine(int row, int column) {
  if (row < 0 || (column != firstColumn && column != lastColumn)) return;
  const auto number = static_cast<LineNumber>(row) + 1;
  LineRange lines = lines_;
  if (column == firstColumn) {
    lines = {number, lines.last < number ? LineRange::toTheEnd : lines.last};
  } else {
    lines = {lines.first > number ? 1 : lines.first,
             lines.last == number ? LineRange::toTheEnd : number};
  }
  Q_EMIT linesChosen(lines);
}

}  // namespace clockhand
