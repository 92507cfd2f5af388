#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/cli/command.h"
#include "core/report/table.h"
#include "ui/export/drawing.h"

namespace clockhand {

// --format, -o, and a picture's --width, --height and --dpi.
std::vector<Flag> outputFlags();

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

  // Tells how the command was understood: in a printed plain table's `notes`, and otherwise on
  // standard error, to keep it out of a figure for a report.
  void remark(const Arguments& arguments, const std::string& sentence,
              std::vector<std::string>& notes) const;

  // In any format, as a picture too.
  void write(const Table& table) const;
  // If isPicture(). `draw` is called while an Offscreen lives.
  void writePicture(const std::function<Drawing()>& draw) const;
  // Whatever `produce` gives to its sink, as it comes.
  void stream(const std::function<void(const TextSink&)>& produce) const;

 private:
  void chooseFormat(const std::optional<std::string>& name);

  std::optional<std::string> path_;  // Nothing for standard output.
  TableFormat format_ = TableFormat::text;
  std::optional<PictureFormat> picture_;
  PictureOptions options_;
};

}  // namespace clockhand
