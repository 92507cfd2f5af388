#pragma once

#include <string>
#include <string_view>
#include <thread>

#include "app/cli/command.h"
#include "core/base/progress.h"

namespace clockhand {

// To standard output. Throws an Error if it cannot be written.
void print(std::string_view text);

// One line on standard error, unless --quiet was given.
void note(const Arguments& arguments, std::string_view sentence);

// Progress that shows on standard error, if that is a terminal and the work takes a while.
class ConsoleProgress : public Progress {
 public:
  ConsoleProgress(const Arguments& arguments, std::string activity);

 private:
  std::jthread painter_;
};

// What `work(progress)` returns. Its progress has left the screen by then.
auto withProgress(const Arguments& arguments, const std::string& activity, const auto& work) {
  ConsoleProgress progress(arguments, activity);
  return work(progress);
}

}  // namespace clockhand
