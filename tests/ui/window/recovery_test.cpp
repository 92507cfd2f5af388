// Work that was not saved is there again at the next start, or the window asks before it closes.

#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QTest>

#include "tests/support/process.h"
#include "tests/support/traces.h"
#include "tests/ui/support/driver.h"
#include "ui/render/qt_text.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class RecoveryTest : public testing::Test {
 protected:
  // One run of the program.
  static void session(const std::function<void(MainWindow&)>& work) {
    MainWindow window;
    present(window);
    work(window);
    EXPECT_TRUE(!window.isVisible() || window.close());
  }
  static void continued(const std::function<void(MainWindow&)>& work) {
    session([&](MainWindow& window) {
      click(window, "Continue earlier work");
      work(window);
    });
  }
  static void typeReferences(MainWindow& window, const QString& text) {
    type(find(window, "References"), text);
    press(window, Qt::Key_Return);
  }
  static void open(MainWindow& window, const std::string& path, const ReadOptions& options = {}) {
    window.open({.source = Source::file(path), .options = options});
    settle(window);
  }
  static void saveAs(MainWindow& window, const std::string& path) {
    answerFileDialog(qs(path), [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  }

  static QString home() { return qEnvironmentVariable("XDG_DATA_HOME") + "/clockhand"; }
  static QStringList copies() { return QDir(home() + "/recovery").entryList({"*.clockhand"}); }
  static void write(const QString& path, const QByteArray& bytes) {
    QDir().mkpath(QFileInfo(path).path());
    QFile file(path);
    ASSERT_TRUE(file.open(QIODevice::WriteOnly));
    file.write(bytes);
  }

  ScratchFolder folder;
};

TEST_F(RecoveryTest, WorkThatWasOpenAtQuittingIsOfferedOnce) {
  session([](MainWindow& window) {
    EXPECT_TRUE(findAll(window, "Continue earlier work").isEmpty());
    typeReferences(window, "9 8 9 7");
    click(window, "Compare");
    click(window, "End");
  });
  continued([](MainWindow& window) {
    EXPECT_EQ(textOf(window, "References"), "9 8 9 7");
    EXPECT_EQ(findAll(window, "Cache").size(), 2);
    EXPECT_EQ(textOf(window, "Go to reference"), "4");
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_TRUE(findAll(window, "Continue earlier work").isEmpty());
  });
  EXPECT_EQ(copies().size(), 1);
}

TEST_F(RecoveryTest, WhatIsUnchangedOrSavedHasNoCopy) {
  session([&](MainWindow& window) {
    open(window, folder.write("a.txt", "4096 8192\n"), {.pageSize = 4096});
    click(window, "End");
  });
  session([](MainWindow& window) { choose(find(window, "Examples"), "Silberschatz"); });
  session([&](MainWindow& window) {
    typeReferences(window, "1 2");
    waitFor([] { return !copies().isEmpty(); });
    saveAs(window, folder.path("saved"));
  });
  EXPECT_EQ(copies().size(), 0);
}

TEST_F(RecoveryTest, UnsavedWorkIsNeverDroppedToMakeRoomButCanBeDeleted) {
  session([](MainWindow& window) {
    for (int page = 100; page < 120; ++page) {
      QApplication::clipboard()->setText(QString("%1 7").arg(page));
      chooseFromMenuBar(window, {"Edit", "Paste"});
    }
  });
  continued([](MainWindow& window) {
    EXPECT_EQ(textOf(window, "References"), "119 7");
    chooseFromMenuBar(window, {"File", "Earlier work", "Older", "100 7"});
    EXPECT_EQ(textOf(window, "References"), "100 7");
  });
  EXPECT_EQ(copies().size(), 20);
  session([](MainWindow& window) {
    answerQuestion("Yes", [&] { chooseFromMenuBar(window, {"File", "Earlier work", "Delete"}); });
    EXPECT_TRUE(findAll(window, "Continue earlier work").isEmpty());
  });
  EXPECT_EQ(copies().size(), 0);
}

TEST_F(RecoveryTest, WorkThatWasLeftForAnotherFileIsListedAtOnce) {
  session([&](MainWindow& window) {
    typeReferences(window, "9 8 7");
    open(window, folder.write("a.txt", "1 2\n"));
    waitFor([] { return !copies().isEmpty(); });
    chooseFromMenuBar(window, {"File", "Earlier work", "9 8 7"});
    EXPECT_EQ(textOf(window, "References"), "9 8 7");
  });
  EXPECT_EQ(copies().size(), 1);
}

TEST_F(RecoveryTest, TypedTextComesBackAsText) {
  session([](MainWindow& window) { typeReferences(window, "(1..1000)x30000"); });
  EXPECT_LT(QFileInfo(home() + "/recovery/" + copies().value(0)).size(), 1000);
  continued([](MainWindow& window) {
    EXPECT_EQ(textOf(window, "References"), "(1..1000)x30000");
    EXPECT_EQ(window.document().trace()->length(), 30'000'000U);
  });
}

TEST_F(RecoveryTest, TypedAddressesKeepTheirPageSize) {
  session([](MainWindow& window) {
    typeReferences(window, "100, 250, 130");
    chooseFromMenuBar(window, {"File", "Import options"});
    type(find(window, "Page size"), "100");
    settle(window);
  });
  continued([](MainWindow& window) {
    EXPECT_EQ(textOf(window, "References"), "100, 250, 130");
    EXPECT_EQ(textOf(*window.document().trace()), "1 2 1");
    chooseFromMenuBar(window, {"File", "Import options"});
    EXPECT_EQ(textOf(window, "Page size"), "100");
  });
}

TEST_F(RecoveryTest, ReadingAFileInOtherWaysIsOnePieceOfWork) {
  session([&](MainWindow& window) {
    open(window, folder.write("a.txt", "100, 250, 130\n"));
    chooseFromMenuBar(window, {"File", "Import options"});
    for (const char* size : {"10", "100"}) {
      type(find(window, "Page size"), size);
      settle(window);
    }
    EXPECT_TRUE(window.isWindowModified());
  });
  EXPECT_EQ(copies().size(), 1);
  continued([](MainWindow& window) { EXPECT_EQ(textOf(*window.document().trace()), "1 2 1"); });
}

TEST_F(RecoveryTest, TextWithAMistakeComesBackBesideTheLastGoodRun) {
  session([](MainWindow& window) {
    typeReferences(window, "4 5 6");
    typeReferences(window, "4 5 6 1O 7 8 9");
  });
  continued([](MainWindow& window) {
    EXPECT_EQ(textOf(window, "References"), "4 5 6 1O 7 8 9");
    EXPECT_THAT(textOf(window, "Notice"), HasSubstr("1O"));
    EXPECT_EQ(textOf(*window.document().trace()), "4 5 6");
  });
}

TEST_F(RecoveryTest, ItAsksBeforeQuittingOnlyWhereNoCopyCanBeMade) {
  write(home(), "A file is in the way of the folder.");
  session([](MainWindow& window) { click(window, "End"); });
  session([&](MainWindow& window) {
    typeReferences(window, "9 8 7");
    open(window, folder.write("a.txt", "1 2\n"));
    EXPECT_THAT(answerQuestion("Cancel", [&] { EXPECT_FALSE(window.close()); }),
                AllOf(HasSubstr("“9 8 7”"), HasSubstr("Cannot write")));
    answerFileDialog(qs(folder.path("kept")),
                     [&] { answerQuestion("Save", [&] { window.close(); }); });
    EXPECT_FALSE(window.isVisible());
  });
  EXPECT_THAT(folder.read("kept.clockhand"), HasSubstr("\"9 8 7\""));
}

TEST_F(RecoveryTest, ItAsksAboutATraceThatIsTooLargeToCopy) {
  session([](MainWindow& window) {
    Progress progress;
    const Reading huge = readTrace(Source::text("(1..1000)x20001"), {}, progress);
    window.document().replace("generate", {.trace = huge.trace});
    EXPECT_THAT(answerQuestion("Discard", [&] { window.close(); }),
                HasSubstr("more than 20,000,000 steps"));
    EXPECT_FALSE(window.isVisible());
  });
}

TEST_F(RecoveryTest, WorkThatAnotherComputerHasLockedIsOffered) {
  const QString stem = home() + "/recovery/0123456789abcdef0123456789abcdef";
  write(stem + ".lock", "4242\nclockhand\nlab-pc-17\n");
  write(stem + "-1.clockhand", R"({"version": 1, "title": "Untitled", "references": "6 5 4"})");
  write(stem + "-1.clockhand.name", "Untitled");
  continued([&](MainWindow& window) {
    EXPECT_EQ(textOf(window, "References"), "6 5 4");
    saveAs(window, folder.path("mine"));
    EXPECT_THAT(window.windowTitle().toStdString(), StartsWith("mine.clockhand"));
    EXPECT_EQ(window.document().scenario().title, "");
  });
}

TEST_F(RecoveryTest, WorkIsKeptWithoutClosingButNotOfferedWhileItsWindowLives) {
  {
    MainWindow crashing;
    present(crashing);
    click(crashing, "Compare");
    waitFor([] { return !copies().isEmpty(); });
    session([](MainWindow& beside) {
      EXPECT_TRUE(findAll(beside, "Continue earlier work").isEmpty());
    });
  }
  continued([](MainWindow& window) { EXPECT_EQ(findAll(window, "Cache").size(), 2); });
}

TEST_F(RecoveryTest, APracticeRoundGoesOnAndSoDoTheNumbersOfTheExercises) {
  std::string score;
  session([&](MainWindow& window) {
    click(window, "Compare");
    chooseFromMenuBar(window, {"View", "Practice page"});
    for (int times = 0; times < 3; ++times) click(window, "New exercise");
    click(window, "Next cache");
    for (const Qt::Key key : {Qt::Key_M, Qt::Key_Return, Qt::Key_H, Qt::Key_Return})
      press(window, key);
    score = textOf(window, "Score");
  });
  continued([&](MainWindow& window) {
    EXPECT_EQ(score, "1 right (✓) · 1 wrong (!)");
    EXPECT_EQ(textOf(window, "Score"), score);
    EXPECT_EQ(textOf(window, "Progress"), "Question 3 of 12");
    EXPECT_EQ(textOf(window, "Exercise number"), "3");
    click(window, "New exercise");
    EXPECT_EQ(textOf(window, "Exercise number"), "4");
  });
  session([](MainWindow& window) {
    chooseFromMenuBar(window, {"View", "Practice page"});
    click(window, "New exercise");
    EXPECT_EQ(textOf(window, "Exercise number"), "5");
  });
}

TEST_F(RecoveryTest, ContinuedWorkIsSavedToItsOwnFile) {
  session([&](MainWindow& window) {
    saveAs(window, folder.path("lab"));
    typeReferences(window, "7 7 8");
  });
  continued([](MainWindow& window) { press(window, Qt::Key_S, Qt::ControlModifier); });
  EXPECT_THAT(folder.read("lab.clockhand"), HasSubstr("\"7 7 8\""));
  EXPECT_EQ(copies().size(), 0);
}

TEST_F(RecoveryTest, TheFileOfContinuedWorkCanBeReadInAnotherWay) {
  session([&](MainWindow& window) {
    open(window, folder.write("a.csv", "a,page\n0,7\n1,7\n"));
    click(window, "Compare");
  });
  continued([](MainWindow& window) {
    EXPECT_THAT(textOf(window, "Notice"), HasSubstr("read as a table"));
    chooseFromMenuBar(window, {"File", "Import options"});
    EXPECT_EQ(textOf(find(window, "Import panel"), "Input"), "a.csv");
    EXPECT_TRUE(find(find(window, "Import panel"), "Page size").isEnabled());
  });
}

}  // namespace
}  // namespace clockhand::test
