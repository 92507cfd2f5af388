// `bench [FILTER]` measures the rows whose names match the regular expression, and prints them as
// Markdown tables.

#include <cstdio>
#include <fstream>
#include <regex>
#include <thread>

#include <fmt/format.h>

#include <QApplication>

#include "core/base/text.h"
#include "tests/bench/parts.h"
#include "ui/render/fonts.h"

namespace {

std::string processorName() {
  std::ifstream processors("/proc/cpuinfo");
  for (std::string line; std::getline(processors, line);) {
    if (line.starts_with("model name")) return line.substr(line.find(':') + 2);
  }
  return "an unknown processor";
}

}  // namespace

int main(int argc, char** argv) {
  using namespace clockhand;
  if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
    std::fputs("Usage: bench [FILTER]\nFILTER is a regular expression for the rows' names.\n",
               stderr);
    return 2;
  }
  try {
    const std::regex pattern(argc == 2 ? argv[1] : "");
    bool matched = false;
    const bench::Filter wanted = [&](std::string name) {
      std::erase(name, '`');
      const bool matches = std::regex_search(name, pattern);
      matched = matched || matches;
      return matches;
    };
    fmt::print("Measured on {} of {}, compiler version {}.\n",
               counted(std::thread::hardware_concurrency(), "core"), processorName(), __VERSION__);
    const bench::Inputs inputs;
    bench::measureCommands(inputs, wanted);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("XDG_RUNTIME_DIR", inputs.folder().path().c_str());
    const QApplication application(argc, argv);
    useBuiltInFonts();
    bench::measureInMemory(inputs, wanted);
    if (matched) return 0;
    std::fputs("bench: No row matches. A run without a filter shows their names.\n", stderr);
  } catch (const std::exception& problem) {
    std::fprintf(stderr, "bench: %s\n", problem.what());
  }
  return 1;
}
