#include "app/cli/console.h"

#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstring>
#include <mutex>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/system/terminal.h"

namespace clockhand {

void print(std::string_view text) {
  if (!writeText(stdout, text)) {
    throw Error(fmt::format("Cannot write to standard output: {}.", std::strerror(errno)));
  }
}

void note(const Arguments& arguments, std::string_view sentence) {
  if (!arguments.has("--quiet")) writeText(stderr, fmt::format("{}\n", sentence));
}

ConsoleProgress::ConsoleProgress(const Arguments& arguments, std::string activity) {
  if (arguments.has("--quiet") || !isTerminal(stderr)) return;
  painter_ = std::jthread([this, activity = std::move(activity)](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    std::string shown;
    while (!sleeper.wait_for(lock, stop, std::chrono::milliseconds(400),
                             [&] { return stop.stop_requested(); })) {
      if (fraction() == 0) continue;  // It may be waiting for what the user types.
      shown = fmt::format("{}: {}%", activity, static_cast<int>(fraction() * 100));
      writeText(stderr, '\r' + shown);
    }
    // Blanks, because the older terminal of Windows knows no escape codes.
    if (!shown.empty()) writeText(stderr, fmt::format("\r{:{}}\r", "", shown.size()));
  });
}

}  // namespace clockhand
