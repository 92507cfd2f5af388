// Holds README.md and docs/ to what the program really does.

#include <algorithm>
#include <cctype>
#include <csignal>
#include <fstream>
#include <optional>
#include <regex>
#include <span>
#include <sstream>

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

struct FencedLine {
  std::string language;
  std::string text;
};

std::vector<FencedLine> fencedLines(std::string_view markdown) {
  std::vector<FencedLine> lines;
  std::string language;
  for (const std::string_view line : split(markdown, '\n')) {
    if (line.starts_with("```")) {
      language = line.substr(3);
    } else if (!language.empty()) {
      lines.push_back({language, std::string(line)});
    }
  }
  return lines;
}

// What stands in the page's fenced blocks of this language.
std::string blocksOf(const std::string& page, const std::string& language) {
  std::string blocks;
  for (const FencedLine& line : fencedLines(textOf(page))) {
    if (line.language == language) blocks += line.text + '\n';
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
  std::optional<Lines> shown;  // A `console` block shows the output, and an `sh` block does not.
};

// A command is a line of an `sh` block, or follows "$ " in a `console` block. It goes on after a
// backslash.
std::vector<Example> examplesOf(std::string_view markdown) {
  std::vector<Example> examples;
  for (const auto& [language, line] : fencedLines(markdown)) {
    if (language != "sh" && language != "console") continue;
    if (!examples.empty() && examples.back().command.ends_with('\\')) {
      examples.back().command += '\n' + line;
    } else if (language == "sh") {
      if (!line.empty()) examples.push_back({line});
    } else if (line.starts_with("$ ")) {
      examples.push_back({line.substr(2), Lines()});
    } else if (!examples.empty() && examples.back().shown) {
      examples.back().shown->push_back(line);
    } else {
      ADD_FAILURE() << "Output before any command: " << line;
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

// The files that the pages take the reader to have.
constexpr std::string_view readersFiles = R"sh(
for n in 1 2 3; do (echo 500; clockhand generate zipf --count 500 --pages ${n}00 | xargs) >$n.in; done
echo 'Alice saw the cat and the cat saw Alice' >alice.txt
printf '#!/bin/sh\nexec clockhand lab\n' >a.out && chmod +x a.out
printf '#!/bin/sh\nexec student_sim file "$@" fifo\n' >fifo
printf '#!/bin/sh\nexec student_sim header lru\n' >lru
printf '#!/bin/sh\nexec student_sim hex "$@" dirty-lost\n' >memsim
printf '#!/bin/sh\necho FIFO; ./fifo "$@"; echo LRU; student_sim file "$@" lru\n' >both
printf '#!/bin/sh\nexec student_cache "$@"\n' >cache
chmod +x cache fifo lru memsim both
)sh";

// Commands of `sh` blocks that a test cannot run.
bool cannotRun(const std::string& command) {
  static const std::regex installsOrBuilds(R"(^(sudo|\./dev|cmake) )");
  static const std::regex needsAnotherPackage(R"((^|[ (])(java|man|python3) )");
  static const std::regex opensTheWindow(R"(^clockhand( *$| +(#|-(?!-help|-version)|\S*[./])))");
  const std::string code = command.substr(0, command.find(" #"));
  return std::regex_search(code, installsOrBuilds) ||
         std::regex_search(code, needsAnotherPackage) || std::regex_search(code, opensTheWindow);
}

// Each match of `pattern`, as its first group.
Lines allOf(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), {}};
}

// What is wrong with a command, as far as it shows without running it. Empty if nothing is.
std::string faultInNames(const std::string& command) {
  std::string fault = runShell("bash -n", command).err;
  const auto require = [&](const std::string& name, const std::string& pattern,
                           const std::string& text) {
    if (!std::regex_search(text, std::regex(pattern))) fault += "There is no " + name + ".\n";
  };
  for (const std::string& name : allOf(command, R"(\./dev (\w+))")) {
    require(name, "\n  " + name + " ", textOf("dev"));
  }
  for (const std::string& name : allOf(command, R"(--preset (\w+))")) {
    require(name, R"("name": ")" + name + '"', textOf("CMakePresets.json"));
  }
  for (const std::string& name : allOf(command, R"(-D(CLOCKHAND_\w+))")) {
    require(name, R"(option\()" + name + " ", textOf("CMakeLists.txt"));
  }
  for (const std::string& call : allOf(command, R"((?:^|[ (])clockhand((?: (?!-- )[^ |;)#]+)+))")) {
    const Lines word = allOf(call, "^ ([a-z]+)(?: |$)");
    const std::string name = word.empty() ? "" : word.front();
    const std::string help = runShell("clockhand " + name + " --help").out;
    require(name, "Usage: clockhand " + name, help);
    for (const std::string& flag : allOf(call, " (--?[a-z][-a-z0-9]*)")) {
      require(flag, "[ ,]" + flag + R"((?![-\w]))", help);
    }
  }
  return fault;
}

// Every part of a command must succeed, unless the command shows the status with "$?".
std::string faultInRun(const Example& example, const test::ScratchFolder& folder) {
  const bool showsStatus = example.shown && example.command.find("$?") != std::string::npos;
  const auto done =
      test::tryShell("cd " + shellQuoted(folder.path()) +
                     (showsStatus ? "\n" : "\nset -e -o pipefail\n") + example.command);
  if (done.leftOut) return {};
  const bool cutShort =
      done.status == 128 + SIGPIPE && example.command.find("| head") != std::string::npos;
  if (done.status != 0 && !cutShort) {
    return "It ended with status " + std::to_string(done.status) + ":\n" + done.out + done.err;
  }
  if (example.shown && !matches(*example.shown, linesOf(done.out))) {
    return "It printed:\n" + done.out + done.err;
  }
  return {};
}

// Runs the page's commands in their order, in one folder.
Lines faultsOf(std::string_view markdown) {
  const test::ScratchFolder folder;
  EXPECT_EQ(faultInRun({std::string(readersFiles)}, folder), "");
  Lines faults;
  for (const Example& example : examplesOf(markdown)) {
    const std::string fault = !example.shown && cannotRun(example.command)
                                  ? faultInNames(example.command)
                                  : faultInRun(example, folder);
    if (!fault.empty()) faults.push_back("$ " + example.command + "\n" + fault);
  }
  return faults;
}

TEST(Manual, AWrongCommandIsFound) {
  const Lines wrong{"console\n$ echo a; exit 3\na",
                    "console\n$ false | echo a\na",
                    "console\n$ echo a\nb",
                    "sh\nclockhand rnu 1.in",
                    "sh\nclockhand run absent.txt",
                    "sh\nclockhand 1.in --no-such-flag",
                    "sh\nclockhand check --algo 1 -- python3 lab.py",
                    "sh\nclockhand manul | man -l -",
                    "sh\n./dev biuld",
                    "sh\ncmake --preset absent",
                    "sh\ncmake -DCLOCKHAND_ABSENT=OFF",
                    "sh\nsudo apt install 'open"};
  std::string page;
  for (const std::string& block : wrong) page += "```" + block + "\n```\n";
  EXPECT_THAT(faultsOf(page), testing::SizeIs(wrong.size()));
}

TEST(Manual, OnlyDotsStandForOtherLines) {
  EXPECT_TRUE(matches(Lines{"a", "...", "d"}, Lines{"a", "d", "c", "d"}));
  EXPECT_FALSE(matches(Lines{"a", "...", "c"}, Lines{"a", "c", "d"}));
  EXPECT_FALSE(matches(Lines{"a"}, Lines{"a", "b"}));
  EXPECT_FALSE(matches(Lines{"a", "b"}, Lines{"a"}));
}

// "#start-from-a-full-cache" for the heading "## Start from a full cache".
std::vector<std::string> anchorsOf(const fs::path& page) {
  std::vector<std::string> anchors;
  std::istringstream lines(textOf(page.string()));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('#')) continue;
    std::string& anchor = anchors.emplace_back("#");
    for (const unsigned char letter : line.substr(line.find(' ') + 1)) {
      if (letter == ' ' || letter == '-') anchor += '-';
      if (std::isalnum(letter) != 0) anchor += static_cast<char>(std::tolower(letter));
    }
  }
  return anchors;
}

TEST(Manual, EveryLinkLeadsToAPageAndItsHeading) {
  for (const std::string& page : pages()) {
    const std::string text = textOf(page);
    for (std::size_t at = 0; (at = text.find("](", at)) != std::string::npos; at += 2) {
      const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
      if (!target.empty() && (!target.ends_with(".md") || target.find("://") != std::string::npos))
        continue;
      const fs::path linked =
          target.empty() ? fs::path(page) : fs::path(page).parent_path() / target;
      ASSERT_TRUE(fs::exists(fs::path(source) / linked)) << page << " links to " << target;
      const std::size_t end = at + 2 + target.size();
      if (text[end] != '#') continue;
      EXPECT_THAT(anchorsOf(linked), testing::Contains(text.substr(end, text.find(')', end) - end)))
          << page;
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

TEST_P(ManualPage, ItsCommandsSucceedAndPrintWhatItShows) {
  for (const std::string& fault : faultsOf(textOf(GetParam()))) ADD_FAILURE() << fault;
}

Lines pagesWithCommands() {
  Lines names = pages();
  std::erase_if(names, [](const std::string& page) { return examplesOf(textOf(page)).empty(); });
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
  EXPECT_THAT(shell("cat prefix/share/doc/clockhand/licences/*"),
              testing::AllOf(testing::HasSubstr("CLI11"), testing::HasSubstr("fmtlib"),
                             testing::HasSubstr("nlohmann")));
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

  shell("cmake -G Ninja -B build -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" -DCMAKE_CXX_COMPILER=" +
        shellQuoted(CLOCKHAND_COMPILER) + " -DCMAKE_CXX_FLAGS=" +
        shellQuoted(CLOCKHAND_EXAMPLE_FLAGS) + " >&2; cmake --build build >&2");
  EXPECT_EQ(shell("build/example"), blocksOf("docs/library.md", "text"));
}

}  // namespace
}  // namespace clockhand
