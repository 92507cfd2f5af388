#pragma once

#include <memory>

namespace clockhand {

// While it lives, the C library takes this thread's text for UTF-8, if the system can do that.
class Utf8Locale {
 public:
  Utf8Locale();
  ~Utf8Locale();

 private:
  struct Locales;
  std::unique_ptr<Locales> locales_;
};

}  // namespace clockhand
