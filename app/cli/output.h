#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/cli/command.h"
#include "app/qt/pictures.h"
#include "core/report/tables/table.h"

namespace clockhand {

// --format, -o, a picture's size, and the words round a table or a chart.
std::vector<Flag> outputFlags();

// What those flags and --facts say.
Captioning captioningOf(const Arguments& arguments);
PictureOptions pictureOptionsOf(const Arguments& arguments);

// The file that -o names; nothing for standard output. Throws a UsageError if it is the input, and
// an Error if its folder does not exist.
std::optional<std::string> outputPathOf(const Arguments& arguments);

// Keeps the command from replacing these files. Throws a UsageError at once if -o names one.
void noteInputs(const Arguments& arguments, std::vector<std::filesystem::path> files);

// Throws an Error in a build without Qt.
void requirePictures();

// Where a command's result goes, and in what form. Make it before the work, so that a mistake in
// the flags costs no time. A file is replaced only by a complete new one; failing that, the writers
// throw an Error that names it.
class Output {
 public:
  // Throws a UsageError, or an Error if the file's folder does not exist.
  explicit Output(const Arguments& arguments);

  bool isPicture() const { return picture_.has_value(); }
  bool isFile() const { return path_.has_value(); }
  // If it is no picture.
  TableFormat format() const { return format_; }

  const Captioning& captioning() const { return captioning_; }

  // Tells how the command was understood: in a printed plain table's `notes`, and otherwise on
  // standard error, to keep it out of a figure for a report.
  void remark(const Arguments& arguments, const std::string& sentence,
              std::vector<std::string>& notes) const;

  // In any format, as a picture too, with the words that the flags ask for.
  void write(const Table& table) const;
  void write(const LongTable& table) const;
  // Throws a UsageError if it is a picture that cannot hold a table of this size.
  void requireRoomFor(std::size_t rows, std::size_t columns) const;
  // If isPicture(). Takes what one of the pictureOf() functions takes.
  void writePicture(const auto&... subject) const {
    if constexpr (builtWithQt) {
      const std::string bytes = pictureOf({*picture_, options_, captioning_}, subject...);
      stream([&](const TextSink& sink) { sink(bytes); });
    }
  }
  // Whatever `produce` gives to its sink, as it comes.
  void stream(const std::function<void(const TextSink&)>& produce) const;

 private:
  void chooseFormat(const std::optional<std::string>& name);
  // False if no format has that ending.
  bool takeFormatOfEnding(const std::string& path);

  std::optional<std::string> path_;  // Nothing for standard output.
  TableFormat format_ = TableFormat::text;
  std::optional<PictureFormat> picture_;
  PictureOptions options_;
  Captioning captioning_;
};

}  // namespace clockhand
