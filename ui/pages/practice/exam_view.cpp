#include "ui/pages/practice/exam_view.h"

#include <algorithm>

#include <QHeaderView>
#include <QKeyEvent>
#include <QTableWidget>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/base/events.h"
#include "ui/pages/practice/banner.h"
#include "ui/pages/practice/quiz_runner.h"
#include "ui/render/theme.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

using StepVerdict = Exam::Mark::Verdict;

constexpr const char* howToType =
    "Each column is the cache after the page above it. Write h or m, and then what changes: a grey "
    "value stays as it is, and - is an empty frame. Enter goes down, and Tab goes to the next "
    "step.";

QString examScoreText(const std::vector<Exam::Mark>& marks) {
  const auto countOf = [&](StepVerdict verdict) {
    return static_cast<std::size_t>(std::ranges::count(marks, verdict, &Exam::Mark::verdict));
  };
  std::vector<std::string> rest;
  if (const auto slips = countOf(StepVerdict::slip)) rest.push_back(counted(slips, "slip"));
  if (const auto later = countOf(StepVerdict::follows))
    rest.push_back(counted(later, "wrong step") + " after a slip");
  if (const auto blank = countOf(StepVerdict::blank)) rest.push_back(counted(blank, "empty step"));
  return QString("You have %1 of %2 steps right")
             .arg(countOf(StepVerdict::right))
             .arg(marks.size()) +
         (rest.empty()
              ? "."
              : qs(", with " + listed(rest) + ". A red cell shows yours → the right value."));
}

}  // namespace

ExamView::ExamView(QuizRunner& quiz)
    : quiz_(quiz),
      question_(named(wrappingLabel(), "Exam question")),
      hint_(muted(wrappingLabel(howToType))),
      grid_(named(new QTableWidget, "Exam table")),
      score_(new Banner("Exam score")),
      slips_(named(wrappingLabel(), "Slips")),
      handIn_(newButton({"Hand in", "Hand in", {}, true}, this,
                        [this] { handIn(!quiz_.record().handedIn); })),
      clear_(newButton({"Clear the table"}, this, [this] {
        confirm(*this, "Clear the table?", "Delete all that you have typed in this table?",
                QMessageBox::Yes, [this] {
                  quiz_.setExam({}, false);
                  follow();
                });
      })) {
  // Keys go straight into the cell, so that nothing typed waits in an editor when the work is
  // saved.
  grid_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  grid_->setSelectionMode(QAbstractItemView::SingleSelection);
  grid_->setSizeAdjustPolicy(QAbstractScrollArea::AdjustToContents);
  grid_->setTabKeyNavigation(false);
  grid_->setCornerButtonEnabled(false);
  grid_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  grid_->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  grid_->verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
  filterEvents(*grid_, QEvent::KeyPress, *this, [this](QObject&, QEvent& event) {
    return handleKey(static_cast<QKeyEvent&>(event));
  });
  connect(grid_, &QTableWidget::currentCellChanged, this, [this] { startsCell_ = true; });
  setFocusProxy(grid_);

  QScrollArea* marks = newScroller(newColumn({slips_, spareRoom}));
  laidOut(this,
          newColumn({question_,
                     hint_,
                     grid_,
                     newRow({{score_, 1000}, {spareRoom, 1}, clear_, handIn_}),
                     {marks, 1}},
                    8),
          {10, 8, 10, 8});
  connect(&quiz, &QuizRunner::changed, this, &ExamView::follow);
}

void ExamView::showEvent(QShowEvent*) {
  follow();
}

void ExamView::changeEvent(QEvent* event) {
  if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) follow();
}

void ExamView::follow() {
  if (!isVisible()) return;
  exam_.reset();
  const bool hasRound = quiz_.phase() != QuizRunner::Phase::none;
  if (hasRound && quiz_.round().timeline()->frameCount() <= Exam::mostFrames)
    exam_.emplace(quiz_.round().timeline(), quiz_.round().begin(), quiz_.round().end());
  for (QWidget* part :
       std::initializer_list<QWidget*>{hint_, grid_, handIn_, clear_, score_, slips_})
    part->setVisible(exam_.has_value());
  if (!exam_) {
    return question_->setText(
        hasRound ? QString("An exam has at most %1 frames. Choose fewer, or a new exercise.")
                       .arg(Exam::mostFrames)
                 : quiz_.problem());
  }
  question_->setText(qs(cacheHeading(*quiz_.round().timeline()) + ". " + exam_->question()));
  grid_->setRowCount(static_cast<int>(exam_->rows().size()));
  grid_->setColumnCount(static_cast<int>(exam_->stepCount()) + 1);
  grid_->setVerticalHeaderLabels(
      qs(transformed(exam_->rows(), [](const Exam::Row& row) { return " " + row.label + "  "; })));
  QStringList headings{"Start"};
  for (std::size_t step = 1; step <= exam_->stepCount(); ++step)
    headings << qs("Step " + grouped(quiz_.round().begin() + step) + "\n" + exam_->heading(step));
  grid_->setHorizontalHeaderLabels(headings);
  grid_->horizontalHeader()->setMinimumSectionSize(9 * em(*this) / 2);
  grid_->verticalHeader()->setDefaultSectionSize(2 * em(*this) + 2);
  if (grid_->currentColumn() < 1) grid_->setCurrentCell(0, 1);
  showCells();
}

void ExamView::showCells() {
  const PracticeRound& record = quiz_.record();
  const Theme& theme = Theme::of(*this);
  const std::vector<Exam::Column> columns = exam_->completed(record.exam);
  for (std::size_t column = 0; column < columns.size(); ++column) {
    for (std::size_t row = 0; row < exam_->rows().size(); ++row) {
      const bool typed = column > 0 && column <= record.exam.size() &&
                         row < record.exam[column - 1].size() &&
                         !record.exam[column - 1][row].empty();
      auto* item = new QTableWidgetItem(qs(columns[column][row]));
      item->setTextAlignment(Qt::AlignCenter);
      item->setForeground(typed || column == 0 ? theme.text : theme.muted);
      QFont type = font();
      type.setBold(typed);
      item->setFont(type);
      if (exam_->rows()[row].kind == Exam::Row::Kind::page) item->setBackground(theme.well);
      if (column == 0) item->setFlags({});
      grid_->setItem(static_cast<int>(row), static_cast<int>(column), item);
    }
  }
  handIn_->setText(record.handedIn ? "Change my answers" : "Hand in");
  handIn_->setEnabled(!record.exam.empty());
  clear_->setEnabled(!record.exam.empty());
  hint_->setVisible(!record.handedIn);
  for (QWidget* part : std::initializer_list<QWidget*>{score_, slips_})
    part->setVisible(record.handedIn);
  if (record.handedIn) showMarks(exam_->marked(record.exam));
}

// A wrong cell gets the right value behind its own.
void ExamView::showMarks(const std::vector<Exam::Mark>& marks) {
  const Theme& theme = Theme::of(*this);
  QStringList slips;
  for (int column = 1; const Exam::Mark& mark : marks) {
    for (int row = 0; row < grid_->rowCount(); ++row) {
      if (!mark.wrong[row]) continue;
      QTableWidgetItem& item = *grid_->item(row, column);
      item.setText(item.text() + " → " + qs(mark.expected[row]));
      item.setForeground(theme.miss);
      item.setToolTip(plainToolTip(item.text() + ". " + qs(mark.explanation)));
      if (mark.verdict == StepVerdict::slip) item.setBackground(theme.missFill);
    }
    if (mark.verdict != StepVerdict::right)
      slips << QString("Step %1: ").arg(quiz_.round().begin() + column) + qs(mark.explanation);
    ++column;
  }
  score_->tell(slips.isEmpty(), examScoreText(marks));
  slips_->setText(slips.join("\n\n"));
}

void ExamView::type(int row, int column, const QString& text) {
  std::vector<Exam::Column> cells = quiz_.record().exam;
  cells.resize(exam_->stepCount(), Exam::Column(exam_->rows().size()));
  cells[column - 1].resize(exam_->rows().size());
  std::string& cell = cells[column - 1][row];
  cell = text.isEmpty() || std::exchange(startsCell_, false) || row == 0
             ? text.toStdString()
             : cell + text.toStdString();
  quiz_.setExam(std::move(cells), false);
  showCells();
}

bool ExamView::handleKey(const QKeyEvent& press) {
  const int row = grid_->currentRow();
  const int column = grid_->currentColumn();
  if (!exam_ || quiz_.record().handedIn || column < 1) return false;
  const bool isLast = column + 1 == grid_->columnCount();
  if (isEnter(press) && row + 1 < grid_->rowCount()) {
    grid_->setCurrentCell(row + 1, column);
  } else if (isEnter(press) || press.key() == Qt::Key_Tab) {
    isLast ? handIn_->setFocus() : grid_->setCurrentCell(0, column + 1);
  } else if (press.key() == Qt::Key_Backspace || press.key() == Qt::Key_Delete) {
    type(row, column, {});
  } else if (press.text().size() == 1 && press.text()[0].isPrint() && !press.text()[0].isSpace()) {
    // The result row ignores other letters, so typing "hit" or "miss" in full works too.
    if (row > 0 || QString("hmf").contains(press.text(), Qt::CaseInsensitive))
      type(row, column, press.text());
  } else {
    return false;
  }
  return true;
}

void ExamView::handIn(bool handedIn) {
  quiz_.setExam(quiz_.record().exam, handedIn);
  showCells();
  handedIn ? grid_->clearSelection() : grid_->setFocus();
}

}  // namespace clockhand
