#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand::test {

// A folder that is removed, with all in it, at the end of its scope.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  std::string path(std::string_view name = {}) const { return (folder_ / name).string(); }
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;
  std::string read(std::string_view name) const;

 private:
  std::filesystem::path folder_;
};

struct Finished {
  int status = 0;  // 128 and the signal's number, if one ended it.
  std::string out;
  std::string err;
  // With CLOCKHAND_PARTIAL_BUILD set: the program said that its build lacks Qt.
  bool leftOut = false;
};

// Runs a bash script with no display, and with the built `clockhand` on its PATH. The folder
// CLOCKHAND_PROGRAMS may hold another.
Finished tryShell(std::string_view script, std::string_view input = {});
// The same, but the test ends as skipped if it needs what was left out.
Finished runShell(std::string_view script, std::string_view input = {});
Finished runClockhand(const std::vector<std::string>& arguments, std::string_view input = {});

// The named columns of a command's CSV: a row as "a,b", and spaces between the rows.
std::string columnsOf(const std::string& command, const std::string& names,
                      const std::string& input = {});

std::string shellQuoted(std::string_view word);

}  // namespace clockhand::test
