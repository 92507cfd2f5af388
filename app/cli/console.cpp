#include "app/cli/console.h"

#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstring>
#include <mutex>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/system/terminal.h"

namespace clockhand {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error(fmt::format("Cannot write to standard output: {}.", std::strerror(errno)));
  }
}

void note(const Arguments& arguments, std::string_view sentence) {
  if (!arguments.has("--quiet")) std::fputs(fmt::format("{}\n", sentence).c_str(), stderr);
}

ConsoleProgress::ConsoleProgress(const Arguments& arguments, std::string activity) {
  if (arguments.has("--quiet") || !isTerminal(stderr)) return;
  painter_ = std::jthread([this, activity = std::move(activity)](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    bool shown = false;
    while (!sleeper.wait_for(lock, stop, std::chrono::milliseconds(400),
                             [&] { return stop.stop_requested(); })) {
      if (fraction() == 0) continue;  // It may be waiting for what the user types.
      std::fprintf(stderr, "\r%s: %d%%", activity.c_str(), static_cast<int>(fraction() * 100));
      shown = true;
    }
    if (shown) std::fputs("\r\x1b[K", stderr);
  });
}

}  // namespace clockhand
