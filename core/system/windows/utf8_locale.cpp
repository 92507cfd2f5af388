#include "core/system/utf8_locale.h"

#include <string>

#include <locale.h>

namespace clockhand {

struct Utf8Locale::Locales {
  int threadMode = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
  std::string before = setlocale(LC_CTYPE, nullptr);
};

Utf8Locale::Utf8Locale() : locales_(std::make_unique<Locales>()) {
  setlocale(LC_CTYPE, ".UTF-8");
}

Utf8Locale::~Utf8Locale() {
  setlocale(LC_CTYPE, locales_->before.c_str());
  _configthreadlocale(locales_->threadMode);
}

}  // namespace clockhand
