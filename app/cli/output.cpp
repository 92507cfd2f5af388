#include "app/cli/output.h"

#include <filesystem>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/files.h"
#include "core/system/terminal.h"

namespace clockhand {
namespace {

std::vector<std::string> everyFormat(const auto& describe) {
  std::vector<std::string> words;
  for (const TableFormatInfo& info : tableFormats()) words.emplace_back(describe(info));
  for (const PictureFormatInfo& info : pictureFormats()) words.emplace_back(describe(info));
  return words;
}

std::vector<std::string> formatNames() {
  return everyFormat([](const auto& info) { return info.name; });
}

std::optional<double> centimetres(const Arguments& arguments, std::string_view flag) {
  const auto text = arguments.value(flag);
  if (!text) return std::nullopt;
  const std::string typed = lowercase(*text);
  const std::size_t unitStart = typed.find_last_of("0123456789.") + 1;
  const double number = parseReal(typed.substr(0, unitStart)).value_or(0);
  const std::string_view unit = trimmed(std::string_view(typed).substr(unitStart));
  const double length = unit.empty() || unit == "cm" ? number
                        : unit == "mm"               ? number / 10
                        : unit == "in"               ? number * 2.54
                                                     : 0;
  if (length >= PictureOptions::leastCm && length <= PictureOptions::mostCm) return length;
  throw UsageError(
      fmt::format("{} must be a length from {} to {} cm, such as 8, 85mm or 3.5in, not '{}'.", flag,
                  PictureOptions::leastCm, PictureOptions::mostCm, *text));
}

void requireFolderOf(const std::string& path) {
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw Error(fmt::format("Cannot write {}: it is a folder.", path));
  }
  if (!folder.empty() &&
      std::filesystem::status(folder, ignored).type() == std::filesystem::file_type::not_found) {
    throw Error(fmt::format("Cannot write {}: there is no folder {}.", path, folder.string()));
  }
}

}  // namespace

std::vector<Flag> outputFlags() {
  return {{"--output", "FILE", "Write to this file, in the format of its ending", "-o"},
          {"--format", "FORMAT", "The format, whatever the ending", "", formatNames()},
          {"--width", "CM", "A picture's width on paper; 85mm and 3.5in work too"},
          {"--height", "CM", "A picture's height on paper"},
          {"--dpi", "N", fmt::format("Dots per inch of a PNG (default {})", PictureOptions().dpi)},
          {"--caption", "TEXT", "Your own words, in place of the title and the caption"},
          {"--no-caption", "", "Leave out the title and the caption"},
          {"--label", "NAME", "Make a LaTeX table a numbered one, with this \\label"},
          {"--narrow", "", "Lay a LaTeX table out for one column of a two-column page"}};
}

Captioning captioningOf(const Arguments& arguments) {
  if (arguments.has("--caption") && arguments.has("--no-caption"))
    throw UsageError("Give --caption or --no-caption, not both.");
  Captioning words{arguments.has("--no-caption") ? "" : arguments.value("--caption"),
                   arguments.has("--facts"), arguments.value("--label").value_or(""),
                   arguments.has("--narrow")};
  words.appliedTo({});  // A bad label is told before the work.
  return words;
}

PictureOptions pictureOptionsOf(const Arguments& arguments) {
  const auto dpi = arguments.number("--dpi", PictureOptions::leastDpi, PictureOptions::mostDpi);
  return {centimetres(arguments, "--width"), centimetres(arguments, "--height"),
          static_cast<int>(dpi.value_or(PictureOptions().dpi))};
}

std::optional<std::string> outputPathOf(const Arguments& arguments) {
  std::optional<std::string> path = arguments.value("--output");
  if (!path || path == "-") return std::nullopt;
  if (path->empty()) throw UsageError("--output needs a file name.");
  requireFolderOf(*path);
  noteInputs(arguments, {arguments.operands.begin(), arguments.operands.end()});
  return path;
}

void noteInputs(const Arguments& arguments, std::vector<std::filesystem::path> files) {
  static std::vector<ProtectedInputs> ofTheCommand;
  ofTheCommand.push_back(protectInputs(std::move(files)));
  if (const auto path = arguments.value("--output"); path && path != "-") refuseIfInput(*path);
}

void requirePictures() {
  if (builtWithQt) return;
  throw Error(
      "This build of Clockhand draws no pictures, because it was made without Qt. It writes "
      "tables, and the numbers of a chart, as text: try -o result.csv.");
}

Output::Output(const Arguments& arguments)
    : path_(outputPathOf(arguments)),
      options_(pictureOptionsOf(arguments)),
      captioning_(captioningOf(arguments)) {
  chooseFormat(arguments.value("--format"));
  if (picture_) requirePictures();

  for (const char* flag : {"--label", "--narrow"}) {
    if (arguments.has(flag) && (picture_ || format_ != TableFormat::latex))
      throw UsageError(fmt::format("{} is for a LaTeX table, such as -o table.tex.", flag));
  }
  for (const char* flag : {"--width", "--height", "--dpi"}) {
    if (!picture_ && arguments.has(flag)) {
      throw UsageError(fmt::format("{} is for a picture, such as -o figure.png.", flag));
    }
  }
  const bool binary = picture_ ? picture_ != PictureFormat::svg : format_ == TableFormat::workbook;
  if (binary && !path_ && isTerminal(stdout)) {
    throw UsageError("A terminal cannot show that format. Name a file with -o.");
  }
}

void Output::chooseFormat(const std::optional<std::string>& name) {
  if (name) {
    const std::string wanted = lowercase(*name) == "text" ? "table" : lowercase(*name);
    if (takeFormatOfEnding("file." + wanted)) return;  // So "md" and "tex" work too.
    throw UsageError(fmt::format("There is no format '{}'.{} The formats are {}.", *name,
                                 spellingHint(wanted, formatNames()), listed(formatNames())));
  }
  if (!path_ || takeFormatOfEnding(*path_)) return;
  const std::string ending = endingOf(*path_);
  if (ending.empty() || ending == ".out") return;
  const auto endings = everyFormat([](const auto& info) { return info.ending; });
  throw UsageError(fmt::format("No format has the ending of '{}'.{} Use {}, or give --format.",
                               *path_, spellingHint(ending, endings), listed(endings, "or")));
}

bool Output::takeFormatOfEnding(const std::string& path) {
  const std::optional<TableFormat> table = tableFormatOf(path);
  format_ = table.value_or(format_);
  picture_ = pictureFormatOf(path);
  return table || picture_;
}

void Output::remark(const Arguments& arguments, const std::string& sentence,
                    std::vector<std::string>& notes) const {
  if (!path_ && !picture_ && format_ == TableFormat::text) {
    notes.push_back(sentence);
  } else {
    note(arguments, sentence);
  }
}

void Output::write(const Table& table) const {
  if (picture_) {
    writePicture(table);
  } else {
    stream([&](const TextSink& sink) {
      writeTable(captioning_.appliedTo(table), rowsOf(table), format_, sink);
    });
  }
}

void Output::write(const LongTable& table) const {
  requireRoomFor(table.rows.count, table.head.columns.size());
  if (picture_) {
    write(table.whole());
  } else {
    stream([&](const TextSink& sink) {
      writeTable(captioning_.appliedTo(table.head), table.rows, format_, sink);
    });
  }
}

void Output::requireRoomFor(std::size_t rows, std::size_t columns) const {
  if constexpr (builtWithQt) {
    if (picture_) requireRoomIn({*picture_, options_}, rows, columns);
  }
}

void Output::stream(const std::function<void(const TextSink&)>& produce) const {
  if (path_) {
    streamTableToFile(*path_, produce);
  } else {
    produce(print);
  }
}

}  // namespace clockhand
