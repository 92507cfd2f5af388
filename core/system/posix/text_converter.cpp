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
    const std::size_t before = text.size();
    std::size_t room = bytes.size() * 3;
    std::size_t left = bytes.size();
    text.resize(before + room);
    char* next = const_cast<char*>(bytes.data());
    char* to = text.data() + before;
    iconv(handle_, &next, &left, &to, &room);
    text.resize(text.size() - room);
    return bytes.size() - left;
  }

 private:
  iconv_t handle_;
};

}  // namespace

std::unique_ptr<TextConverter> TextConverter::from(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return nullptr;
  return std::make_unique<IconvConverter>(handle);
}

}  // namespace clockhand
