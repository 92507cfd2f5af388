#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/trace/read_options.h"

// A doubt is a warning that the input could be read in another way, with those other ways: "It was
// read as a list", but the rows may be a process and a page. No text here names a flag: the command
// line adds flags, and the window shows buttons.
namespace clockhand {

// Another way to read the input, which has been tried on its first lines.
struct Alternative {
  std::string label;    // A command, short enough for a button: "Read as process and page".
  ReadOptions options;  // Complete: they replace those that were given.
};

struct Doubt {
  std::string reason;                     // Whole sentences.
  std::vector<Alternative> alternatives;  // The likeliest first.

  // The reason, and each alternative with the flags that it adds to `given`.
  std::string withFlags(const ReadOptions& given) const;
};

// An input that cannot be read as asked. what() is the message for the command line.
class ReadError : public Error {
 public:
  ReadError(const std::string& message, Doubt doubt, bool lost)
      : Error(message), doubt_(std::make_shared<const Doubt>(std::move(doubt))), lost_(lost) {}

  // Its reason has the file and the line. It may have no alternatives.
  const Doubt& doubt() const { return *doubt_; }
  // The input is rows of fields, and the user has to say which hold the references.
  bool lost() const { return lost_; }

 private:
  std::shared_ptr<const Doubt> doubt_;  // Copying an exception must not throw.
  bool lost_;
};

}  // namespace clockhand
