#include "core/system/terminal.h"

#include <unistd.h>

namespace clockhand {

void joinTerminal() {}

std::vector<std::string> programArguments(int argc, char** argv) {
  return {argv + 1, argv + argc};
}

bool isTerminal(std::FILE* stream) {
  return isatty(fileno(stream)) == 1;
}

bool writeText(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

std::size_t readStream(std::FILE* stream, std::span<char> room) {
  return std::fread(room.data(), 1, room.size(), stream);
}

}  // namespace clockhand
