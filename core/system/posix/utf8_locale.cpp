#include "core/system/utf8_locale.h"

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace clockhand {

struct Utf8Locale::Locales {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t before = uselocale(utf8);
};

Utf8Locale::Utf8Locale() : locales_(std::make_unique<Locales>()) {}

Utf8Locale::~Utf8Locale() {
  uselocale(locales_->before);
  if (locales_->utf8) freelocale(locales_->utf8);
}

}  // namespace clockhand
