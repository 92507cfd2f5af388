#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/formats/readers.h"
#include "core/trace/input/encoding.h"

namespace clockhand {
namespace {

// A view of packed records.
class Records {
 public:
  explicit Records(std::string_view bytes) : bytes_(bytes) {}

  std::size_t count() const { return bytes_.size() / oracleRecordBytes; }
  std::uint64_t time(std::size_t index) const { return field<0, 4>(index); }
  std::uint64_t id(std::size_t index) const { return field<4, 8>(index); }
  std::uint64_t size(std::size_t index) const { return field<12, 4>(index); }
  std::uint64_t nextUse(std::size_t index) const { return field<16, 8>(index); }

 private:
  template <std::size_t offset, std::size_t width>
  std::uint64_t field(std::size_t index) const {
    const std::string_view bytes = bytes_.substr(index * oracleRecordBytes + offset, width);
    std::uint64_t value = 0;
#pragma GCC unroll 8
    for (std::size_t at = 0; at < width; ++at) {
      value |= std::uint64_t{static_cast<unsigned char>(bytes[at])} << 8 * at;
    }
    return value;
  }

  std::string_view bytes_;
};

// The next use is "never", unknown (0), or a later record, counted from 0 or 1, with the same id.
bool isPlausible(const Records& records, std::size_t index) {
  const std::uint64_t next = records.nextUse(index);
  if (next == UINT64_MAX || next == INT64_MAX) return true;
  const bool ordered = index == 0 || records.time(index - 1) <= records.time(index);
  if (!ordered || next > std::uint64_t{1} << 40) return false;
  if (next == 0 || next >= records.count()) return records.size(index) != 0;
  const auto later = static_cast<std::size_t>(next);
  return later > index &&
         (records.id(later) == records.id(index) || records.id(later - 1) == records.id(index));
}

}  // namespace

bool looksLikeOracleGeneral(const ReadJob& job) {
  const Records records(job.head.text);
  if (!foreignKind(job.head.text).empty()) return false;
  if (job.input.hasEnding(".oracleGeneral") || job.input.hasEnding(".oracleGeneral.bin"))
    return true;
  std::size_t plausible = 0;
  for (std::size_t index = 0; index < records.count(); ++index) {
    // Erased memory and white pixels are all ones.
    if (isPlausible(records, index) && records.size(index) != UINT32_MAX) ++plausible;
  }
  return plausible > 0 && nearlyAll(plausible, records.count());
}

void readOracleGeneral(ReadJob& job) {
  Buffer& buffer = job.input.buffer();
  std::vector<std::uint64_t> ids;
  std::uint64_t empty = 0;
  for (;;) {
    const Records records(buffer.peek(oracleRecordBytes).substr(0, 1024 * oracleRecordBytes));
    if (records.count() == 0) break;
    ids.resize(records.count());
    for (std::size_t index = 0; index < ids.size(); ++index) {
      ids[index] = records.id(index);
      empty += records.size(index) == 0 ? 1 : 0;
    }
    job.builder.addReads(ids);
    buffer.skip(ids.size() * oracleRecordBytes);
  }
  if (const std::size_t left = buffer.peek(1).size(); left > 0) {
    job.input.fail(fmt::format(
        "Record {} has only {} of its 24 bytes. The file is truncated, or is not oracle-general.",
        job.builder.length() + std::uint64_t{1}, left));
  }
  if (empty == 0) return;
  job.input.note(fmt::format(
      "Counted {} of size 0. libCacheSim skips such records, so its figures may differ.",
      counted(empty, "record")));
}

}  // namespace clockhand
