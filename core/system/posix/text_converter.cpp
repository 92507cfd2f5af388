#include "core/system/text_converter.h"

#include <cstdint>

#include <iconv.h>

namespace clockhand {
namespace {

class IconvConverter : public TextConverter {
 public:
  explicit IconvConverter(iconv_t handle) : handle_(handle) {}
  IconvConverter(const IconvConverter&) = delete;
  IconvConverter& operator=(const IconvConverter&) = delete;
  ~IconvConverter() override { iconv_close(handle_); }

  std::size_t convert(std::string_view bytes, std::string& text) override {
    char* next = const_cast<char*>(bytes.data());
    return run(&next, bytes.size(), text);
  }

  void finish(std::string& text) override { run(nullptr, 0, text); }

 private:
  std::size_t run(char** next, std::size_t bytes, std::string& text) {
    constexpr std::size_t heldBackBytes = 16;
    const std::size_t before = text.size();
    std::size_t room = bytes * 3 + heldBackBytes;
    std::size_t left = bytes;
    text.resize(before + room);
    char* to = text.data() + before;
    iconv(handle_, next, &left, &to, &room);
    text.resize(text.size() - room);
    return bytes - left;
  }

  iconv_t handle_;
};

}  // namespace

std::unique_ptr<TextConverter> TextConverter::from(const std::string& encoding) {
  const char* name = encoding.c_str();
  // Not every C library knows the first two, and glibc's Shift JIS has no backslash or tilde.
  if (encoding == "UHC") name = "CP949";
  if (encoding == "IBM866") name = "CP866";
  if (encoding == "SHIFT_JIS") name = "CP932";
  iconv_t handle = iconv_open("UTF-8", name);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return nullptr;
  return std::make_unique<IconvConverter>(handle);
}

}  // namespace clockhand
