#pragma once

#include <ranges>
#include <string_view>

#include <QFile>
#include <QStringList>

namespace clockhand {

inline QString qs(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

template <std::ranges::range Texts>
  requires std::convertible_to<std::ranges::range_value_t<Texts>, std::string_view>
QStringList qs(const Texts& texts) {
  QStringList list;
  for (const std::string_view text : texts) list.append(qs(text));
  return list;
}

// A file that is built into the program, such as "docs/glossary.md".
inline QString resourceText(const QString& path) {
  QFile file(":/" + path);
  return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

}  // namespace clockhand
