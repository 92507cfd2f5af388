// A page cannot use the computer's fonts, and a font for Chinese is large. So it is fetched when
// such text is first laid out. The linker sends the text that Qt gives to HarfBuzz through here.

#include <algorithm>
#include <atomic>
#include <span>

#include <QApplication>
#include <QFontDatabase>
#include <QWidget>

#include "ui/system/web/page.h"

// This takes the place of Qt's own two fonts, which the program has already.
int qInitResources_wasmfonts() {
  return 0;
}

namespace clockhand::host {
namespace {

void addFont(const Value& path) {
  QFontDatabase::addApplicationFont(textOf(path));
  for (QWidget* widget : QApplication::allWidgets()) {
    QApplication::postEvent(widget, new QEvent(QEvent::FontChange));
  }
}

// Chinese, Japanese or Korean letters and punctuation.
bool isEastAsian(char16_t unit) {
  return (unit >= 0x2e80 && unit < 0xd7b0) || (unit >= 0xff00 && unit < 0xfff0);
}

}  // namespace

extern "C" void __real_hb_buffer_add_utf16(void* buffer, const char16_t* text, int length,
                                           unsigned start, int count);

extern "C" void __wrap_hb_buffer_add_utf16(void* buffer, const char16_t* text, int length,
                                           unsigned start, int count) {
  static std::atomic<bool> asked = false;
  if (std::ranges::any_of(std::span(text + start, count), isEastAsian) && !asked.exchange(true)) {
    const auto ask = [] { page().call<void>("fetchFont", slotOf(*qApp, addFont)); };
    QMetaObject::invokeMethod(qApp, ask, Qt::QueuedConnection);
  }
  __real_hb_buffer_add_utf16(buffer, text, length, start, count);
}

}  // namespace clockhand::host
