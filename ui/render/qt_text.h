#pragma once

#include <string_view>

#include <QString>

namespace clockhand {

inline QString qs(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

}  // namespace clockhand
