#include "core/base/zip.h"

#include <cstdint>

#include <boost/crc.hpp>

namespace clockhand {
namespace {

std::string littleEndian(std::uint64_t value, int bytes) {
  std::string text;
  for (; bytes > 0; --bytes, value >>= 8) text += static_cast<char>(value & 0xff);
  return text;
}

}  // namespace

std::string zipOf(std::span<const NamedBytes> files) {
  constexpr std::uint64_t version = 20;
  constexpr std::uint64_t firstOfJanuary1980 = 0x21;  // So the same files give the same archive.
  std::string archive;
  std::string directory;
  for (const auto& [name, bytes] : files) {
    boost::crc_32_type checksum;
    checksum.process_bytes(bytes.data(), bytes.size());
    // The zeros are the flags, the method, the time of day and the length of extra fields.
    const std::string header =
        littleEndian(version, 2) + littleEndian(0, 6) + littleEndian(firstOfJanuary1980, 2) +
        littleEndian(checksum.checksum(), 4) + littleEndian(bytes.size(), 4) +
        littleEndian(bytes.size(), 4) + littleEndian(name.size(), 2) + littleEndian(0, 2);
    directory.append("PK\1\2").append(littleEndian(version, 2)).append(header);
    directory.append(littleEndian(0, 10)).append(littleEndian(archive.size(), 4)).append(name);
    archive.append("PK\3\4").append(header).append(name).append(bytes);
  }
  const std::string count = littleEndian(files.size(), 2);
  return archive + directory + "PK\5\6" + littleEndian(0, 4) + count + count +
         littleEndian(directory.size(), 4) + littleEndian(archive.size(), 4) + littleEndian(0, 2);
}

}  // namespace clockhand
