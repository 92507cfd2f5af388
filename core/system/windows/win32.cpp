#include "core/system/windows/win32.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

namespace clockhand {

std::wstring utf16Of(std::string_view text) {
  std::wstring wide(text.size(), 0);
  const int size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

std::string utf8Of(std::wstring_view text) {
  std::string bytes(text.size() * 3, 0);
  bytes.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                   bytes.data(), static_cast<int>(bytes.size()), nullptr, nullptr));
  return bytes;
}

std::string win32ErrorText(DWORD error) {
  std::array<wchar_t, 512> room{};
  FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, error, 0,
                 room.data(), static_cast<DWORD>(room.size()), nullptr);
  std::string text = utf8Of(room.data());
  text.erase(text.find_last_not_of(". \r\n") + 1);
  return text.empty() ? fmt::format("Windows error {}", error) : text;
}

bool writeAll(HANDLE file, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto size = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1 << 20));
    DWORD written = 0;
    if (!WriteFile(file, bytes.data(), size, &written, nullptr)) return false;
    bytes.remove_prefix(written);
  }
  return true;
}

}  // namespace clockhand
