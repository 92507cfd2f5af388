#include "ui/dialogs/export/worksheet_dialog.h"

#include <climits>

#include <QLineEdit>
#include <QLocale>

#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

WorksheetDialog::WorksheetDialog(QWidget* parent, const WorksheetRequest& usual)
    : SaveDialog(parent, "worksheets", Formats::documents, nullptr),
      policies_(named(new QLineEdit(qs(transformed(usual.policies, &PolicySpec::text)).join(',')),
                      "Policies")),
      frames_(
          newSpinBox("Frames on a sheet", 1, mostExerciseFrames, static_cast<int>(usual.frames))),
      length_(
          newSpinBox("References on a sheet", 1, longestExercise, static_cast<int>(usual.length))),
      count_(newSpinBox("Number of sheets", 1, WorksheetRequest::mostSheets, 30)),
      seed_(newSpinBox("Seed", 0, INT_MAX, static_cast<int>(usual.seed))),
      paper_(newComboBox(
          "Paper",
          qs(transformed(papers, [](const Paper& paper) { return std::string(paper.title); })))),
      title_(named(new QLineEdit, "Title")),
      problem_(errorLabel("Problem")) {
  setWindowTitle("Worksheets for a class");
  policies_->setToolTip("Up to four, such as fifo,lru,clock:load-bit=0");
  seed_->setToolTip("Another number gives other sheets");
  title_->setPlaceholderText("Page replacement");
  if (QLocale().measurementSystem() == QLocale::ImperialUSSystem) paper_->setCurrentIndex(1);
  addRow("Policies:",
         {{policies_, 1}, plainLabel("frames"), frames_, plainLabel("references"), length_});
  addRow("Sheets:",
         {count_, plainLabel("seed"), seed_, paper_,
          mutedLabel("The answers go into a second file, whose name ends in -key."), spareRoom});
  addRow("Title:", {title_});
  addRow({}, {problem_});
  const auto followFrames = [this] {
    length_->setMinimum(static_cast<int>(shortestExercise(frames_->value())));
  };
  connect(frames_, &QSpinBox::valueChanged, this, followFrames);
  followFrames();
}

WorksheetRequest WorksheetDialog::request() const {
  return {parsePolicies(policies_->text().remove(' ').toStdString()),
          static_cast<std::uint32_t>(frames_->value()),
          static_cast<Position>(length_->value()),
          static_cast<std::size_t>(count_->value()),
          static_cast<std::uint64_t>(seed_->value()),
          title_->text().trimmed().toStdString()};
}

const Paper& WorksheetDialog::paper() const {
  return papers.at(paper_->currentIndex());
}

void WorksheetDialog::accept() {
  const QString problem = problemOf([this] {
    WorksheetRequest one = request();
    one.count = 1;
    Progress progress;
    makeWorksheets(one, progress);
  });
  markProblem(*policies_, problem, problem_);
  if (problem.isEmpty()) SaveDialog::accept();
}

}  // namespace clockhand
