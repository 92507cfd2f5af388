#include "core/trace/detect/headings.h"

#include <algorithm>
#include <array>
#include <map>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

constexpr std::size_t longestName = 64;

struct Names {
  Heading heading;
  std::string_view spellings;
};

// Of several page columns, the one that comes first here is taken.
constexpr auto knownNames = std::to_array<Names>({
    {Heading::page, "page pages pageid pagenumber pageno pagenum pagenr vpn virtualpage"},
    {Heading::page, "pagereference pagereferenced pagerequest pageref 页 页号 页面 页面号 seite"},
    {Heading::page, "pagina página Страница страница"},
    {Heading::page, "block blocks blockid blocknumber blockno blocknum blk lbn lba sector 块号"},
    {Heading::address, "address addresses addr vaddr virtualaddress logicaladdress memoryaddress"},
    {Heading::key, "key objid objectid object"},
    {Heading::page, "reference references referencestring ref"},
    {Heading::key, "id"},
    {Heading::operation, "op ops operation opcode rw readwrite optype iotype accesstype 操作"},
    {Heading::maybeOperation, "type access mode action command cmd kind requesttype"},
    {Heading::offset, "offset byteoffset fileoffset iooffset"},
    {Heading::dirty, "dirty dirtybit isdirty modified modifiedbit modifybit ismodified modify"},
    {Heading::dirty, "write iswrite written store isstore 修改位 脏位"},
    {Heading::clean, "read isread"},
    {Heading::process, "pid process processid proc task asid prozess proceso processo 进程"},
    {Heading::size, "size length len bytes iosize requestsize sizebytes"},
    {Heading::other,
     "time timestamp t step index n no nr seq pc ip hit miss fault result status outcome"},
});

const Names* namesOf(std::string_view name) {
  name = name.substr(0, name.find('('));
  if (name.empty() || name.size() > longestName || isDigit(name.front())) return nullptr;
  std::string plain = lowercase(cleaned(name));
  std::erase_if(plain, [](char byte) { return contains(std::string_view(" _-./#:?"), byte); });
  static const auto byName = [] {
    std::map<std::string_view, const Names*> all;
    for (const Names& names : knownNames) {
      for (const std::string_view spelling : split(names.spellings, ' ')) all[spelling] = &names;
    }
    return all;
  }();
  const auto found = byName.find(plain);
  return found == byName.end() ? nullptr : found->second;
}

}  // namespace

Heading headingOf(std::string_view name) {
  const Names* names = namesOf(name);
  return names ? names->heading : Heading::unknown;
}

bool isKnownHeading(std::string_view name) {
  return namesOf(name) != nullptr;
}

std::vector<std::size_t> pageColumns(const Record& header) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < header.width(); ++column) {
    if (headingOf(header.cells[column]) <= Heading::key) columns.push_back(column);
  }
  std::ranges::sort(columns, {},
                    [&](std::size_t at) { return std::pair(namesOf(header.cells[at]), at); });
  return columns;
}

std::optional<std::size_t> columnNamed(const Record& header, std::string_view name) {
  if (name.empty() || parseUnsigned(name)) return std::nullopt;
  const std::vector<std::string>& names = header.cells;
  std::size_t at = positionOf(names, name);
  if (at == names.size()) at = positionOf(names, lowercase(trimmed(name)), lowercase);
  return at < names.size() ? std::optional(at) : std::nullopt;
}

}  // namespace clockhand
