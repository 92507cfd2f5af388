#pragma once

#include <cerrno>
#include <string_view>
#include <utility>

#include <unistd.h>

namespace clockhand {

// An open file, closed at the end of its scope. What returns false has set errno.
struct Descriptor {
  explicit Descriptor(int opened = -1) : number(opened) {}
  ~Descriptor() { close(); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  bool isOpen() const { return number >= 0; }
  bool close() { return !isOpen() || ::close(std::exchange(number, -1)) == 0; }

  bool writeAll(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = write(number, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) return false;
      if (written > 0) bytes.remove_prefix(written);
    }
    return true;
  }

  int number;
};

}  // namespace clockhand
