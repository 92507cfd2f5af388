#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QFileInfo>
#include <QListWidget>
#include <QTest>
#include <QTimer>

#include "core/policy/registry.h"
#include "core/practice/exercise.h"
#include "core/report/frame_table/frame_table.h"
#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/playback.h"
#include "ui/playback/stage_view.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/layout.h"
#include "ui/render/table_drawing.h"
#include "ui/window/main_window.h"

namespace clockhand {
namespace {

using namespace test;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class PracticePageTest : public testing::Test {
 protected:
  void practise(const QString& references, const QString& policy, int frames) {
    present(window_);
    type(find(window_, "References"), references);
    type(find(window_, "Frames"), QString::number(frames));
    press(window_, Qt::Key_Return);
    chooseFromMenuBar(window_, {"View", "Practice page"});
    choose(find(window_, "Policy"), policy);
  }

  // A line break stands for Enter.
  void keys(std::string_view typed) {
    for (const char letter : typed) {
      if (letter == '\n') {
        press(window_, Qt::Key_Return);
      } else {
        QTest::keyClick(window_.focusWidget(), letter);
        settle(window_);
      }
    }
  }

  void clickPageOnStage(const std::string& name) {
    auto& stage = find<StageView>(window_, "Cache");
    const QRectF cell = stage.places().find(*stage.animation()->names().find(name))->rect;
    QTest::mouseClick(&stage, Qt::LeftButton, {}, cell.center().toPoint());
  }

  std::string text(const QString& name) { return textOf(window_, name); }
  bool shows(const QString& name) { return !findAll(window_, name).isEmpty(); }

  MainWindow window_;
};

TEST_F(PracticePageTest, AnswersComeBackWithTheirReferencesAndTheirCache) {
  practise("1 2 1 3 2", "LRU", 2);
  keys("m\nh\nx");
  EXPECT_EQ(text("Score"), "0 right (✓) · 0 wrong (!)");
  press(window_, Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text("Score"), "1 right (✓) · 1 wrong (!)");
  choose(find(window_, "Policy"), "FIFO");
  EXPECT_EQ(text("Progress"), "Question 1 of 5");
  choose(find(window_, "Policy"), "LRU");
  EXPECT_EQ(text("Progress"), "Question 3 of 5");
}

TEST_F(PracticePageTest, ARoundByKeyboardEndsWithTheScoreAndTheMistakes) {
  practise("1 2 1 3 2", "LRU", 2);
  keys("m\nh");
  EXPECT_EQ(text("Verdict"), "Not quite.\nIt is a miss, not a hit.");
  keys("\nh\nm9\n");
  EXPECT_THAT(text("Victim problem"), HasSubstr("not in the cache"));
  keys("1\n");
  EXPECT_EQ(text("Verdict"), "Not quite.\nThe victim is page 2, not page 1.");
  EXPECT_THAT(text("Remark"), StartsWith("Page 1 is closer than page 2 to"));
  EXPECT_THAT(text("Narration"), HasSubstr("victim"));
  keys("\nm1\n");
  EXPECT_THAT(text("Verdict"), StartsWith("Right."));
  keys("\n");
  EXPECT_EQ(text("Question"), "Your score: 3 of 5");
  EXPECT_EQ(find<QListWidget>(window_, "Mistakes").count(), 2);
  EXPECT_THAT(text("Verdict"), HasSubstr("not a hit"));
  press(window_, Qt::Key_Down);
  EXPECT_THAT(text("Verdict"), HasSubstr("The victim is page 2"));
  keys("y");
  EXPECT_EQ(text("Progress"), "Question 1 of 5");
}

TEST_F(PracticePageTest, TheScoreShowsEveryMistakeAndTheWholeTable) {
  practise("1 2 3 4 5 6", "FIFO", 3);
  keys("h\nh\nh\nh\nh\nh\n");
  const auto& list = find<QListWidget>(window_, "Mistakes");
  ASSERT_EQ(list.count(), 6);
  EXPECT_EQ(list.currentRow(), 0);
  EXPECT_TRUE(list.viewport()->rect().contains(list.visualItemRect(list.item(5)).center()));
  EXPECT_EQ(find<FrameTableView>(window_, "Frame table").filledCount(), 6U);
  keys("y");
  EXPECT_EQ(find<FrameTableView>(window_, "Frame table").filledCount(), 0U);
}

TEST_F(PracticePageTest, TheBlankAndItsKeyAreOfferedUnderDifferentNames) {
  practise("1 2 3", "FIFO", 2);
  std::vector<std::string> names;
  QTimer timer;
  timer.callOnTimeout([&] {
    auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    if (!dialog) return;
    names.push_back(QFileInfo(dialog->selectedFiles().value(0)).baseName().toStdString());
    dialog->reject();
  });
  timer.start(5);
  for (const char* sheet : {"Blank", "Answer"}) choose(find(window_, "Export"), sheet);
  EXPECT_THAT(names, testing::ElementsAre("blank-exercise", "answer-key"));
}

TEST(BlankExerciseTest, IsAtLeastAsWideAsItsKey) {
  for (const char* policy : {"fifo", "clock", "min", "enhanced-second-chance"}) {
    const PolicySpec spec = parsePolicy(policy);
    Progress progress;
    const auto timeline =
        std::make_shared<const Timeline>(makeExercise(1, spec, 3, 12).trace, spec, 3, progress);
    EXPECT_GE(drawingOf(frameTable(timeline, {.blank = true})).size.width(),
              drawingOf(frameTable(timeline, {})).size.width())
        << policy;
  }
}

TEST_F(PracticePageTest, ByMouseAnyVictimOfATieIsRightAndTheRoundFollowsTheStage) {
  practise("1 2 3 4", "MIN", 2);
  for (const char* button : {"Miss", "Miss", "Miss"}) click(window_, button);
  clickPageOnStage("2");
  EXPECT_EQ(text("Verdict"), "Right.\nPage 2 is a valid victim.");
  click(window_, "Next");
  EXPECT_THAT(text("Cache"), HasSubstr("frame 2: 2"));
  click(window_, "Miss");
  EXPECT_FALSE(shows("Evict 1"));
  click(window_, "Evict 3");
  click(window_, "Next");
  EXPECT_EQ(text("Question"), "Your score: 4 of 4");
}

TEST_F(PracticePageTest, NothingGivesTheAnswerAway) {
  practise("1 2 3 1", "FIFO", 2);
  keys("m\nm\n");
  const std::string table = text("Frame table");
  for (const char* answer : {"", "m"}) {
    keys(answer);
    click(window_, "Nearby references");
    QWidget* cells = find<QAbstractScrollArea>(window_, "Frame table").viewport();
    for (int x = 0; x < cells->width(); x += 20) {
      QTest::mouseClick(cells, Qt::LeftButton, {}, {x, 30});
    }
    for (const Qt::Key key : {Qt::Key_End, Qt::Key_Right, Qt::Key_F, Qt::Key_E, Qt::Key_PageDown}) {
      press(window_, key);
    }
    EXPECT_EQ(text("Question"), "Page 3: hit or miss?");
    EXPECT_EQ(find<StageView>(window_, "Cache").animation()->length(), 0);
    EXPECT_EQ(text("Frame table"), table);
    EXPECT_THAT(text("Rule"), Not(HasSubstr("now:")));
    EXPECT_FALSE(shows("Narration"));
  }
  press(window_, Qt::Key_Escape);
  EXPECT_FALSE(shows("Victim"));
  EXPECT_EQ(text("Score"), "2 right (✓) · 0 wrong (!)");
}

TEST_F(PracticePageTest, AnExamplesNoteIsKeptForTheStepPage) {
  present(window_);
  const std::string note = text("Notice");
  EXPECT_THAT(note, HasSubstr("victim"));
  chooseFromMenuBar(window_, {"View", "Practice page"});
  EXPECT_EQ(text("Notice"), "The trace has 7 references to 4 pages.");
  chooseFromMenuBar(window_, {"View", "Step page"});
  EXPECT_EQ(text("Notice"), note);
}

TEST_F(PracticePageTest, ATeacherExportsTheBlankTableAndItsKey) {
  practise("71 72 73", "FIFO", 2);
  const ScratchFolder folder;
  for (const std::string sheet : {"Blank", "Answer"}) {
    const std::string path = folder.path(sheet + ".md");
    answerFileDialog(QString::fromStdString(path),
                     [&] { choose(find(window_, "Export"), QString::fromStdString(sheet)); });
    waitFor([&] { return std::filesystem::exists(path); });
  }
  const auto mentions = [&](const std::string& file) {
    return QString::fromStdString(folder.read(file)).count("71");
  };
  EXPECT_EQ(mentions("Blank.md"), 1);
  EXPECT_EQ(mentions("Answer.md"), 4);  // The reference, two columns of frame 1, and the victim.
}

TEST_F(PracticePageTest, AnExerciseComesBackByItsNumberAndSurvivesALookElsewhere) {
  practise("1 2", "Clock", 3);
  click(window_, "New exercise");
  const std::string first = text("References");
  EXPECT_EQ(text("Progress"), "Question 1 of 12");
  keys("x");
  EXPECT_NE(text("References"), first);
  type(find(window_, "Exercise number"), "1");
  keys("\n");
  EXPECT_EQ(text("References"), first);
  click(window_, "Miss");
  chooseFromMenuBar(window_, {"View", "Step page"});
  chooseFromMenuBar(window_, {"View", "Practice page"});
  EXPECT_EQ(text("Score"), "1 right (✓) · 0 wrong (!)");
}

TEST_F(PracticePageTest, ALongTraceIsPractisedInPartsWithAListOfVictims) {
  QString references;
  for (int page = 1; page <= 60; ++page) references += QString("%1 ").arg(page);
  practise(references, "FIFO", 30);
  EXPECT_EQ(text("Progress"), "Question 1 of 20");
  type(find(window_, "Start of the round"), "31");
  keys("\n");
  click(window_, "Miss");
  choose(find(window_, "Cached pages"), "frame 1: 1");
  EXPECT_EQ(text("Verdict"), "Your last answer was right.\nThe victim is page 1.");
  EXPECT_EQ(text("Question"), "Page 32: hit or miss?");
}

TEST_F(PracticePageTest, MyAnswerDiffersNamesTheSlipAndShowsIt) {
  practise("1 2 1 3 1 4 1", "FIFO", 2);
  window_.document().setPosition(7);
  keys("?four\n");
  EXPECT_THAT(text("Figure problem"), HasSubstr("whole number"));
  type(find(window_, "My figure"), "5");
  keys("\n");
  EXPECT_THAT(text("Figure verdict"), StartsWith("5 is right"));
  choose(find(window_, "Kind of figure"), "My hit ratio");
  type(find(window_, "My figure"), "42.86%");
  click(window_, "Explain");
  EXPECT_EQ(text("Cause"), "FIFO refreshed on a hit");
  click(window_, "Step through both");
  EXPECT_EQ(findAll(window_, "Cache").size(), 2);
  EXPECT_EQ(text("Go to reference"), "0");
}

TEST_F(PracticePageTest, AnExamShowsNoHintIsMarkedAtTheEndAndIsSaved) {
  practise("10 2 10 3", "FIFO", 2);
  click(window_, "Exam mode");
  for (const char* hint : {"Cache", "Frame table", "Nearby references", "Exam score"})
    EXPECT_FALSE(shows(hint)) << hint;
  keys("m\n10\n\nmiss\n\n2\nh\n\n\nm\n\n3");
  EXPECT_TRUE(window_.document().unsaved());
  click(window_, "Hand in");
  EXPECT_EQ(text("Exam score"),
            "You have 3 of 4 steps right, with 1 slip. A red cell shows yours → the right value.");
  EXPECT_THAT(text("Slips"),
              StartsWith("Step 4: The victim is page 10, not page 2. Page 2 is closer"));

  const ScratchFolder folder;
  answerFileDialog(qs(folder.path("exam.clockhand")),
                   [&] { press(window_, Qt::Key_S, Qt::ControlModifier); });
  MainWindow later;
  present(later);
  later.open({.source = Source::file(folder.path("exam.clockhand"))});
  settle(later);
  EXPECT_EQ(textOf(later, "Slips"), text("Slips"));

  choose(find(later, "Policy"), "LRU");
  EXPECT_THAT(textOf(later, "Exam question"), StartsWith("LRU, 2 frames."));
  EXPECT_TRUE(findAll(later, "Slips").isEmpty());
}

TEST_F(PracticePageTest, WorksheetsAreExportedWithTheirKeyAndASheetsNumberOpensIt) {
  practise("1 2", "LRU", 5);
  const ScratchFolder folder;
  answerFileDialog(qs(folder.path("class.tex")),
                   [&] { chooseFromMenuBar(window_, {"File", "Worksheets for a class…"}); });
  waitFor([&] { return QFileInfo::exists(qs(folder.path("class-key.tex"))); });
  const QRegularExpressionMatch sheet =
      QRegularExpression(R"(sheet (\d+)[^:]*:[^:]*:[^:]*: ([\d, ]+))")
          .match(qs(folder.read("class.tex")));
  ASSERT_TRUE(sheet.hasMatch());
  EXPECT_THAT(folder.read("class-key.tex"), HasSubstr(sheet.captured(1).toStdString() + " & LRU"));

  makeActive(window_);
  type(find(window_, "Frames"), "2");
  type(find(window_, "Exercise number"), sheet.captured(1));
  keys("\n");
  EXPECT_EQ(text("References"), sheet.captured(2).remove(',').toStdString());
  EXPECT_EQ(window_.document().panes().front().frames, 5U);
}

TEST_F(PracticePageTest, TheBlankExerciseIsCopiedAndExportedByKey) {
  practise("17 28 39", "FIFO", 2);
  press(window_, Qt::Key_C, Qt::ControlModifier);
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
              testing::AllOf(HasSubstr("39"), Not(HasSubstr("miss"))));
  const ScratchFolder folder;
  answerFileDialog(QString::fromStdString(folder.path("blank.md")),
                   [&] { press(window_, Qt::Key_E, Qt::ControlModifier); });
  waitFor([] { return !QApplication::activeModalWidget(); });
  EXPECT_THAT(folder.read("blank.md"), testing::AllOf(HasSubstr("39"), Not(HasSubstr("miss"))));
}

TEST_F(PracticePageTest, AnAnsweredStepCanBeReplayed) {
  practise("1 2 1", "FIFO", 2);
  keys("h");
  const Stepper& stepper = window_.playback().stepper();
  waitFor([&] { return !stepper.moving(); });
  click(window_, "Replay");
  EXPECT_TRUE(stepper.moving());
  EXPECT_EQ(stepper.position(), 1U);
}

}  // namespace
}  // namespace clockhand
