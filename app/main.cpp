#include <cstdio>
#include <filesystem>
#include <new>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/help.h"
#include "app/commands/commands.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/system/large_array.h"
#include "core/system/terminal.h"

namespace clockhand {
namespace {

// The first word may also be a trace for the window, so only one that is no file is a typo.
void refuseMistypedCommand(const std::string& word) {
  std::error_code ignored;
  if (word.starts_with('-') || std::filesystem::exists(word, ignored)) return;
  const std::string hint = spellingHint(word, namesIn(commands()));
  if (hint.empty() || word.find_first_of("./") != std::string::npos) return;
  throw UsageError(fmt::format("There is no command or file '{}'.{}", word, hint));
}

int dispatch(const Command* named, std::span<const std::string> words) {
  if (!named && !words.empty()) refuseMistypedCommand(words.front());
  const Command command = named ? *named : windowCommand();
  if (command.run == nullptr) {
    throw Error(fmt::format(
        "This build of Clockhand has no '{}'. It draws no pictures, because it was made "
        "without Qt. 'clockhand steps' shows the same run as a table.",
        command.name));
  }
  const Arguments arguments = parseArguments(command, words.subspan(named ? 1 : 0));
  if (arguments.has("--help")) {
    print(named ? helpText(command) : helpText(command, commands()));
  } else if (arguments.has("--version")) {
    print("clockhand " CLOCKHAND_VERSION "\n");
  } else {
    return command.run(arguments);
  }
  return 0;
}

}  // namespace
}  // namespace clockhand

int main(int argc, char** argv) {
  using namespace clockhand;
  joinTerminal();
  saveAddressSpace();
  const Command* named = nullptr;
  try {
    std::vector<std::string> words = programArguments(argc, argv);
    if (!words.empty() && words.front() == "help") {
      words.erase(words.begin());
      words.emplace_back("--help");
    }
    if (!words.empty()) named = findBy(commands(), words.front(), &Command::name);
    return dispatch(named, words);
  } catch (const UsageError& problem) {
    writeText(stderr, fmt::format("clockhand: {}\nSee 'clockhand {}--help'.\n", problem.what(),
                                  named ? named->name + ' ' : ""));
    return 2;
  } catch (const std::bad_alloc&) {
    writeText(stderr, "clockhand: Out of memory. Try a shorter trace or fewer sizes.\n");
  } catch (const std::exception& problem) {
    writeText(stderr, fmt::format("clockhand: {}\n", problem.what()));
  }
  return 1;
}
