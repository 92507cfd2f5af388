// Holds README.md and docs/ to what the program really does.

#include <algorithm>
#include <cctype>
#include <fstream>
#include <span>

#include <gmock/gmock.h>

#include "core/base/text.h"
#include "tests/support/process.h"

namespace clockhand {
namespace {

namespace fs = std::filesystem;
using test::runShell;
using test::shellQuoted;
using Lines = std::vector<std::string>;

constexpr std::string_view source = CLOCKHAND_SOURCE;

Lines pages() {
  Lines names;
  if (fs::exists(fs::path(source) / "README.md")) names.emplace_back("README.md");
  for (const fs::directory_entry& entry : fs::directory_iterator(fs::path(source) / "docs")) {
    const fs::path& file = entry.path();
    if (file.extension() == ".md") names.push_back("docs/" + file.filename().string());
  }
  std::ranges::sort(names);
  return names;
}

std::string textOf(const std::string& page) {
  std::ifstream file(fs::path(source) / page);
  return {std::istreambuf_iterator<char>(file), {}};
}

// What stands in the page's fenced blocks of this language.
std::string blocksOf(const std::string& page, const std::string& language) {
  const std::string text = textOf(page);
  std::string blocks;
  bool inside = false;
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with("```")) {
      inside = line.substr(3) == language;
    } else if (inside) {
      blocks += std::string(line) + '\n';
    }
  }
  return blocks;
}

Lines linesOf(std::string_view text) {
  Lines lines;
  for (const std::string_view line : split(text, '\n')) lines.emplace_back(line);
  if (lines.back().empty()) lines.pop_back();
  return lines;
}

struct Example {
  std::string command;
  Lines shown;
};

// A command follows "$ ", and goes on after a backslash.
std::vector<Example> examplesOf(const std::string& page) {
  std::vector<Example> examples;
  for (const std::string& line : linesOf(blocksOf(page, "console"))) {
    if (line.starts_with("$ ")) {
      examples.push_back({line.substr(2)});
    } else if (examples.empty()) {
      ADD_FAILURE() << "Output before any command: " << line;
    } else if (examples.back().command.ends_with('\\')) {
      examples.back().command += '\n' + line;
    } else {
      examples.back().shown.push_back(line);
    }
  }
  return examples;
}

// A shown line "..." stands for any lines.
bool matches(std::span<const std::string> shown, std::span<const std::string> printed) {
  for (; !shown.empty() && shown.front() != "..."; shown = shown.subspan(1)) {
    if (printed.empty() || printed.front() != shown.front()) return false;
    printed = printed.subspan(1);
  }
  if (shown.empty()) return printed.empty();
  for (std::size_t skipped = 0; skipped <= printed.size(); ++skipped) {
    if (matches(shown.subspan(1), printed.subspan(skipped))) return true;
  }
  return false;
}

TEST(Manual, OnlyDotsStandForOtherLines) {
  EXPECT_TRUE(matches(Lines{"a", "...", "d"}, Lines{"a", "d", "c", "d"}));
  EXPECT_FALSE(matches(Lines{"a", "...", "c"}, Lines{"a", "c", "d"}));
  EXPECT_FALSE(matches(Lines{"a"}, Lines{"a", "b"}));
  EXPECT_FALSE(matches(Lines{"a", "b"}, Lines{"a"}));
}

TEST(Manual, EveryLinkToAPageLeadsToOne) {
  for (const std::string& page : pages()) {
    const std::string text = textOf(page);
    for (std::size_t at = 0; (at = text.find("](", at)) != std::string::npos; at += 2) {
      const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
      if (!target.ends_with(".md") || target.find("://") != std::string::npos) continue;
      EXPECT_TRUE(fs::exists((fs::path(source) / page).parent_path() / target))
          << page << " links to " << target;
    }
  }
}

TEST(Manual, TheCommandLinePageHasEveryCommand) {
  const std::string page = textOf("docs/command-line.md");
  const Lines names =
      linesOf(runShell(R"(clockhand manual | sed -n 's/^\.SS \(clockhand [a-z]*\).*/\1/p')").out);
  EXPECT_THAT(names, testing::Contains("clockhand run"));
  for (const std::string& name : names) EXPECT_NE(page.find("`" + name), std::string::npos) << name;
}

class ManualPage : public testing::TestWithParam<std::string> {};

TEST_P(ManualPage, ItsCommandsPrintWhatItShows) {
  const test::ScratchFolder folder;
  for (const Example& example : examplesOf(GetParam())) {
    const auto done = runShell("cd " + shellQuoted(folder.path()) + "\n" + example.command);
    EXPECT_TRUE(matches(example.shown, linesOf(done.out))) << "$ " << example.command << "\n"
                                                           << done.out << done.err;
    // A failure is in order only where the page shows what it says.
    EXPECT_TRUE(done.status == 0 || !done.out.empty()) << "$ " << example.command << "\n"
                                                       << done.err;
  }
}

Lines pagesWithCommands() {
  Lines names = pages();
  std::erase_if(names, [](const std::string& page) { return blocksOf(page, "console").empty(); });
  return names;
}

INSTANTIATE_TEST_SUITE_P(Docs, ManualPage, testing::ValuesIn(pagesWithCommands()),
                         [](const auto& page) {
                           std::string name = fs::path(page.param).stem();
                           std::ranges::replace_if(
                               name, [](unsigned char letter) { return !std::isalnum(letter); },
                               '_');
                           return name;
                         });

TEST(Installation, HasTheProgramItsFilesAndALibraryForTheManualsExample) {
  const test::ScratchFolder folder;
  folder.write("CMakeLists.txt", blocksOf("docs/library.md", "cmake"));
  folder.write("example.cpp", blocksOf("docs/library.md", "cpp"));
  const auto shell = [&](const std::string& script) {
    const auto done = runShell("set -e; cd " + shellQuoted(folder.path()) + "\n" + script);
    EXPECT_EQ(done.status, 0) << script << '\n' << done.err;
    return done.out;
  };
  // Naming the component spares the manifest of a real installation.
  shell("cmake --install " + shellQuoted(CLOCKHAND_BUILD) +
        " --component Unspecified --prefix \"$PWD/prefix\"");
  EXPECT_EQ(shell("echo 3 3 7 1 3 2 4 3 2 1 | prefix/bin/clockhand lab"), "Hit ratio = 28.57%\n");
  EXPECT_EQ(shell("find prefix/include -type f"), "prefix/include/clockhand/core.h\n");
  EXPECT_EQ(shell("zcat prefix/share/man/man1/clockhand.1.gz"), shell("clockhand manual"));
  EXPECT_EQ(shell("cat prefix/share/bash-completion/completions/clockhand"),
            shell("clockhand completion bash"));
  EXPECT_EQ(shell("cat prefix/share/zsh/site-functions/_clockhand"),
            shell("clockhand completion zsh"));
  EXPECT_EQ(
      shell("cd prefix/share; grep -hE '^(Exec|Icon)=|<launchable' applications/* metainfo/*\n"
            "ls icons/hicolor/scalable/apps applications"),
      "Exec=clockhand %f\nIcon=clockhand\n"
      "  <launchable type=\"desktop-id\">clockhand.desktop</launchable>\n"
      "applications:\nclockhand.desktop\n\nicons/hicolor/scalable/apps:\nclockhand.svg\n");

  shell("cmake -G Ninja -B build -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" -DCMAKE_CXX_FLAGS=" +
        shellQuoted(CLOCKHAND_EXAMPLE_FLAGS) + " >&2; cmake --build build >&2");
  EXPECT_EQ(shell("build/example"), blocksOf("docs/library.md", "text"));
}

}  // namespace
}  // namespace clockhand
