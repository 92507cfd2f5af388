#include "core/practice/worksheet.h"

#include <filesystem>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/system/files.h"

namespace clockhand {
namespace {

// The file that the flag names, if it can have this ending.
std::optional<std::string> pathOf(const Arguments& arguments, const char* flag, bool mayBeTable) {
  if (!arguments.has(flag)) return std::nullopt;
  const std::string path = *arguments.value(flag);
  if (endingOf(path) == ".pdf") {
    requirePictures();
  } else if (mayBeTable ? !tableFormatOf(path) : endingOf(path) != ".tex") {
    throw UsageError(fmt::format("{} takes a .pdf or a .tex file{}, not '{}'.", flag,
                                 mayBeTable ? ", or a table such as .csv" : "", path));
  }
  return outputPathOf({.flags = {{"--output", path}}});
}

WorksheetRequest requestOf(const Arguments& arguments) {
  WorksheetRequest request{.policies = {defaultPolicy()},
                           .title = arguments.value("--title").value_or("")};
  if (const auto policies = arguments.value("--policy"))
    request.policies = parsePolicies(*policies);
  request.frames = static_cast<std::uint32_t>(
      arguments.number("--frames", 1, mostExerciseFrames).value_or(request.frames));
  request.length = static_cast<Position>(
      arguments.number("--length", shortestExercise(request.frames), longestExercise)
          .value_or(request.length));
  request.count = static_cast<std::size_t>(
      arguments.number("--count", 1, WorksheetRequest::mostSheets).value_or(request.count));
  request.seed = arguments.number("--seed", 0, UINT64_MAX).value_or(request.seed);
  return request;
}

int run(const Arguments& arguments) {
  const auto path = pathOf(arguments, "--output", false);
  const auto keyPath = pathOf(arguments, "--key", true);
  if (!path) throw UsageError("Name the file for the sheets with -o: a .pdf, or .tex for LaTeX.");
  if (keyPath && std::filesystem::absolute(*keyPath).lexically_normal() ==
                     std::filesystem::absolute(*path).lexically_normal())
    throw UsageError("The sheets and the key need a file each.");
  const Paper& paper = papers.at(arguments.choice("--paper", namesIn(papers)).value_or(0));
  const WorksheetRequest request = requestOf(arguments);
  const std::vector<Worksheet> sheets = withProgress(
      arguments, "Choosing", [&](Progress& progress) { return makeWorksheets(request, progress); });

  if (endingOf(*path) == ".tex") {
    writeFile(*path, worksheetsAsLatex(sheets, request.title, paper));
  } else if constexpr (builtWithQt) {
    writeFile(*path, worksheetsPdfOf(sheets, request.title, paper));
  }
  note(arguments, fmt::format("Wrote {} to {}.{}", counted(sheets.size(), "sheet"), *path,
                              keyPath ? "" : " --key FILE writes the answers too."));
  if (!keyPath) return 0;
  const Table key = answerKeyOf(sheets, request.title);
  std::string bytes;
  if (const auto format = tableFormatOf(*keyPath)) {
    bytes = format == TableFormat::latex ? answerKeyAsLatex(key, paper) : tableText(key, *format);
  } else if constexpr (builtWithQt) {
    bytes = answerKeyPdfOf(key, paper);
  }
  streamTableToFile(*keyPath, [&](const TextSink& sink) { sink(bytes); });
  return 0;
}

}  // namespace

Command worksheetCommand() {
  return {.name = "worksheet",
          .summary = "Write different exercises for a class, and their answer key.",
          .flags = {{"--policy", "POLICIES", "Up to four; each gets a blank table (default clock)",
                     "-p"},
                    {"--frames", "FRAMES", "The cache size, from 1 to 8 (default 3)", "-n"},
                    {"--length", "N", "The references on each sheet, up to 40 (default 12)"},
                    {"--count", "N", "The number of sheets (default 1)"},
                    {"--seed", "N", "Another number gives other sheets (default 1)"},
                    {"--paper", "SIZE", "The paper (default a4)", "", namesIn(papers)},
                    {"--title", "TEXT", "The heading of each sheet"},
                    {"--output", "FILE", "The sheets, as .pdf or .tex", "-o"},
                    {"--key", "FILE", "The answers, as .pdf, .tex, or a table such as .csv"}},
          .examples = {"clockhand worksheet -p fifo,clock -n 3 --count 30 --seed 5 -o sheets.pdf "
                       "--key key.pdf"},
          .mostOperands = 0,
          .run = run};
}

}  // namespace clockhand
