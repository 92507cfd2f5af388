// Addresses, levels and a TLB, entered and stepped through in the window.

#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QSpinBox>

#include "core/base/lists.h"
#include "tests/support/process.h"
#include "tests/ui/support/driver.h"
#include "ui/playback/playback.h"
#include "ui/window/main_window.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

class AccessPathTest : public testing::Test {
 protected:
  void SetUp() override {
    present(window);
    chooseTab(window, "Rule or options", "Options");
  }

  void enter(const QString& name, const QString& typed) { type(find(window, name), typed); }
  std::string text(const QString& name) { return textOf(window, name); }
  Stepper& stepper() { return window.playback().stepper(); }
  std::string storyOf(Position position) {
    stepper().goTo(position);
    return stepper().animation()->summary();
  }
  void enterAddresses(const QString& size, const QString& addresses) {
    click(window, "Addresses and times");
    enter("Page or block size", size);
    enter("References", addresses);
  }
  void pasteTable(const QString& button, const QString& table) {
    click(window, button);
    QWidget& dialog = *find(window, "Starting table").window();
    QApplication::clipboard()->setText(table);
    click(dialog, "Paste a table");
    click(dialog, "Close");
    makeActive(window);
    settle(window);
  }

  MainWindow window;
};

TEST_F(AccessPathTest, TheWorkedExampleShowsOnlyTheButtons) {
  for (const char* name : {"Page or block size", "Write policy", "Size in bytes", "Level 2 size"})
    EXPECT_TRUE(findAll(window, name).isEmpty()) << name;
  EXPECT_EQ(storyOf(1),
            "Page 1 is not in the cache: a miss. A frame is empty. Page 1 is loaded into frame 1 "
            "with bit 1. The hand moves on to frame 2.");
}

TEST_F(AccessPathTest, DoubtsAboutTypedAddressesLeaveTheWindowOnASmallScreen) {
  enter("References", "0x04 0x05 0x68 0xC8 0x68 0xDD 0x45 0x04 0xC8");
  EXPECT_EQ(findAll(window, "Doubt").size(), 2);
  EXPECT_LT(window.minimumSizeHint().height(), 700);
}

TEST_F(AccessPathTest, ASizeInBytesStaysWhenTheBlockSizeChanges) {
  enterAddresses("8", "0x04 0x2D 0x44 0x07");
  enter("Frames", "512B");
  enter("Page or block size", "64");
  EXPECT_EQ(text("Size in bytes"), "= 512 B");
  enter("Frames", "4");
  enter("Page or block size", "16");
  EXPECT_EQ(text("Size in bytes"), "= 64 B");
}

TEST_F(AccessPathTest, ACacheIsEnteredInBytesAndGetsASecondLevel) {
  enterAddresses("8", "0x04 W0x2D 0x44 0x07");
  choose(find(window, "Page or block"), "Block size");
  enter("Frames", "32B");
  choose(find(window, "Associativity"), "Direct-mapped");
  EXPECT_EQ(find<QSpinBox>(window, "Frames").value(), 4);
  EXPECT_EQ(text("Size in bytes"), "= 32 B");
  EXPECT_THAT(storyOf(3),
              HasSubstr("Address 0x44 is in block 0x8. It has tag 0x2, set 0 and offset 0x4."));
  EXPECT_THAT(text("Cache"), HasSubstr("set 0, line 1: 0x8, tag 0x2, V 1, R 1, D 0"));

  click(window, "Add a level");
  EXPECT_EQ(text("Level 2 size"), "128 B");
  enter("Time of a hit", "1");
  enter("Time of level 2", "10");
  EXPECT_THAT(storyOf(4), HasSubstr("Time for level 1 and level 2: 1 + 10 = 11."));
  EXPECT_THAT(text("Outcome"), HasSubstr("Level-2 hit"));
  stepper().goToSubstep(static_cast<int>(positionOf(stepper().animation()->substeps(),
                                                    Substep::Part::visit, &Substep::part)) +
                        1);
  waitFor([&] { return !stepper().moving(); });
  EXPECT_THAT(text("Cache"), HasSubstr("level 2"));

  click(window, "Remove Level 2");
  EXPECT_THAT(storyOf(4), HasSubstr("Time for the lookup: 1."));
}

TEST_F(AccessPathTest, APageTableAndATlbGivePhysicalAddressesAndAreSaved) {
  enterAddresses("256", "0x2A4 0x105 0x7FF");
  pasteTable("Edit the starting table", "page,frame\n1,-\n2,C\n");
  enter("Free frames", "D");
  click(window, "Add a TLB");
  pasteTable("Edit the TLB’s table", "page,frame\n7,3\n");
  EXPECT_EQ(find<QSpinBox>(window, "Frames").value(), 3);
  const auto expectAnswers = [&] {
    EXPECT_THAT(storyOf(1), HasSubstr("= 0xca4, the physical address"));
    EXPECT_THAT(storyOf(2), testing::AllOf(HasSubstr("a page fault"), HasSubstr("= 0xd05,")));
    EXPECT_THAT(storyOf(3), testing::AllOf(HasSubstr("a TLB hit"), HasSubstr("= 0x3ff,")));
  };
  expectAnswers();

  const ScratchFolder folder;
  const std::string path = folder.path("q.clockhand");
  answerFileDialog(QString::fromStdString(path),
                   [&] { press(window, Qt::Key_S, Qt::ControlModifier); });
  choose(find(window, "Examples"), "Two levels, with their times");
  window.open({.source = Source::file(path)});
  settle(window);
  expectAnswers();
}

TEST_F(AccessPathTest, PracticeMarksTheTagAndTheSet) {
  choose(find(window, "Examples"), "Tag, set and offset: a cache of 32 bytes");
  chooseTab(window, "Pages", "Practice");
  EXPECT_EQ(text("Question"), "Address 0x4: hit or miss?");
  enter("Tag", "0");
  enter("Set", "1");
  click(window, "Miss");
  EXPECT_THAT(
      text("Verdict"),
      HasSubstr("Not quite.\nIt is a miss, with no victim. The tag is 0x0. The set is 0, not 1."));
}

TEST_F(AccessPathTest, ALevelTakesAnotherSizeAndPolicy) {
  enter("References", "1 2 3 4 5 1");
  click(window, "Add a level");
  choose(find(window, "Level 2 policy"), "FIFO");
  enter("Level 2 size", "4");
  EXPECT_THAT(storyOf(6), testing::Not(HasSubstr("a hit")));
  enter("Level 2 size", "5");
  EXPECT_THAT(storyOf(6), HasSubstr("a hit"));
  EXPECT_EQ(text("Level 2 policy"), "FIFO");
}

}  // namespace
}  // namespace clockhand::test
