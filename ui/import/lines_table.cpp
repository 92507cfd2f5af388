#include "ui/import/lines_table.h"

#include <QHeaderView>

#include "core/trace/read_trace.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace clockhand {
namespace {

enum Column { numberColumn, textColumn, stepsColumn };

constexpr std::size_t shownRecords = 100;
constexpr qsizetype mostStepsOnLine = 60;
constexpr std::size_t mostNameBytes = 100;

QString stepText(const Trace& trace, Reference step) {
  if (!step.hasPage()) return opName(step.op());
  const QString page = qs(trace.names().text(step.page()).substr(0, mostNameBytes));
  return step.isWrite() ? page + " (write)" : page;
}

}  // namespace

LinesTable::LinesTable() {
  setColumnCount(3);
  setRootIsDecorated(false);
  setUniformRowHeights(true);
  setSelectionMode(NoSelection);
  header()->setSectionsMovable(false);
  header()->setSectionResizeMode(QHeaderView::Stretch);
  header()->setSectionResizeMode(numberColumn, QHeaderView::ResizeToContents);
  fill();
}

void LinesTable::showLines(const std::vector<std::string>& lines) {
  lines_ = lines;
  fill();
}

void LinesTable::showSteps(const Reading* reading) {
  steps_.clear();
  byRecord_ = reading && reading->firstStepLines.empty();
  if (reading) {
    const Trace& trace = *reading->trace;
    const std::size_t count = byRecord_ ? std::min<std::size_t>(shownRecords, trace.length())
                                        : reading->firstStepLines.size();
    whole_ = count == trace.length();
    for (std::size_t index = 0; index < count; ++index) {
      QStringList& steps = steps_[byRecord_ ? index + 1 : reading->firstStepLines[index]];
      if (steps.size() < mostStepsOnLine) steps.append(stepText(trace, trace.steps()[index]));
      if (steps.size() == mostStepsOnLine) steps.back() = "…";
    }
  }
  fill();
}

void LinesTable::fill() {
  clear();
  setHeaderLabels({byRecord_ ? "Record" : "Line", "Input", "References"});
  setColumnHidden(textColumn, byRecord_);
  std::uint64_t rows = byRecord_ ? steps_.size() : lines_.size();
  // Only the first steps know their lines, and the last of those lines may have more.
  if (!steps_.empty() && !whole_ && !byRecord_) {
    const std::uint64_t last = steps_.rbegin()->first;
    rows = std::min(rows, steps_.rbegin()->second.size() < mostStepsOnLine ? last - 1 : last);
  }
  for (std::uint64_t line = 1; line <= rows; ++line) {
    const QString text = byRecord_ ? QString() : qs(lines_[line - 1]);
    auto* row = new QTreeWidgetItem(this, {QString::number(line), text, stepsOn(line)});
    if (!steps_.contains(line)) row->setForeground(stepsColumn, Theme::of(*this).muted);
    row->setToolTip(textColumn, plainToolTip(text));
    row->setToolTip(stepsColumn, plainToolTip(row->text(stepsColumn)));
  }
}

QString LinesTable::stepsOn(std::uint64_t line) const {
  if (const auto found = steps_.find(line); found != steps_.end()) return found->second.join("   ");
  return steps_.empty() || lines_[line - 1].empty() ? "" : "(none)";
}

}  // namespace clockhand
