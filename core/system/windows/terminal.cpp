#include "core/system/terminal.h"

#include <array>
#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <io.h>

#include "core/system/windows/win32.h"

// It needs <windows.h> before it.
#include <shellapi.h>

namespace clockhand {
namespace {

// Not the C library's handle, which it took before joinTerminal().
HANDLE handleOf(std::FILE* stream) {
  if (stream == stdin) return GetStdHandle(STD_INPUT_HANDLE);
  return GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

// All that the user types, up to Ctrl+Z.
std::string typedText() {
  std::wstring typed;
  std::array<wchar_t, 4096> room{};
  DWORD count = 0;
  while (ReadConsoleW(handleOf(stdin), room.data(), static_cast<DWORD>(room.size()), &count,
                      nullptr) &&
         count > 0) {
    const std::wstring_view more(room.data(), count);
    const std::size_t end = more.find(L'\x1a');
    typed += more.substr(0, end);
    if (end != std::wstring_view::npos) break;
  }
  return utf8Of(typed);
}

}  // namespace

// A program with a window starts with no console. Streams that were redirected stay so.
void joinTerminal() {
  AttachConsole(ATTACH_PARENT_PROCESS);
}

std::vector<std::string> programArguments(int /*argc*/, char** /*argv*/) {
  int count = 0;
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int word = 1; word < count; ++word) arguments.push_back(utf8Of(words[word]));
  LocalFree(words);
  return arguments;
}

bool isTerminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handleOf(stream), &mode);
}

bool writeText(std::FILE* stream, std::string_view text) {
  if (stream == stderr && handleOf(stream) == nullptr) {
    return MessageBoxW(nullptr, utf16Of(text).c_str(), L"Clockhand", MB_ICONINFORMATION) != 0;
  }
  if (isTerminal(stream)) {
    const std::wstring wide = utf16Of(text);
    DWORD written = 0;
    errno = EIO;
    return wide.empty() || WriteConsoleW(handleOf(stream), wide.data(),
                                         static_cast<DWORD>(wide.size()), &written, nullptr);
  }
  if (writeAll(handleOf(stream), text)) return true;
  const DWORD error = GetLastError();
  if (error == ERROR_NO_DATA || error == ERROR_BROKEN_PIPE || error == ERROR_PIPE_NOT_CONNECTED) {
    std::_Exit(141);  // The status that shells give for SIGPIPE.
  }
  errno = error == ERROR_DISK_FULL ? ENOSPC : EIO;
  return false;
}

std::size_t readStream(std::FILE* stream, std::span<char> room) {
  if (stream == stdin && isTerminal(stdin)) {
    static std::string unread = typedText();
    const std::size_t count = unread.copy(room.data(), room.size());
    unread.erase(0, count);
    return count;
  }
  _setmode(_fileno(stream), _O_BINARY);
  return std::fread(room.data(), 1, room.size(), stream);
}

}  // namespace clockhand
