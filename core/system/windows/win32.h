// What the files of this folder share. Text is UTF-8 everywhere else in Clockhand.
#pragma once

#include <string>
#include <string_view>

#include <windows.h>

namespace clockhand {

std::wstring utf16Of(std::string_view text);
std::string utf8Of(std::wstring_view text);

// "Access is denied"
std::string win32ErrorText(DWORD error);

class Handle {
 public:
  explicit Handle(HANDLE opened = nullptr) { reset(opened); }
  ~Handle() { reset(); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;

  HANDLE get() const { return handle_; }
  bool isOpen() const { return handle_ != nullptr; }
  void reset(HANDLE opened = nullptr) {
    if (isOpen()) CloseHandle(handle_);
    handle_ = opened == INVALID_HANDLE_VALUE ? nullptr : opened;
  }

 private:
  HANDLE handle_ = nullptr;
};

// False if it failed; GetLastError() then tells why.
bool writeAll(HANDLE file, std::string_view bytes);

}  // namespace clockhand
