#include "core/report/narration/address_words.h"

#include <algorithm>
#include <array>
#include <bit>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sets.h"
#include "core/report/narration/step_words.h"

namespace clockhand {
namespace {

int bitsOf(std::uint64_t number) {
  return static_cast<int>(std::bit_width(number));
}

Cell factCell(std::string text, std::uint64_t value) {
  return {.text = std::move(text), .data = std::to_string(value), .numeric = true};
}

void addAddressFacts(std::vector<StepFact>& facts, const Timeline& timeline,
                     std::optional<std::uint64_t> address) {
  const auto add = [&](std::string_view key, const std::string& text, std::uint64_t value) {
    facts.push_back({key, capitalised(std::string(key)), address ? factCell(text, value) : Cell()});
  };
  add("address", addressText(timeline.trace(), address.value_or(0)), address.value_or(0));
  const std::uint64_t page = address.value_or(0) / *timeline.trace().pageSize();
  add("page", pageText({.magnitude = page}, timeline.trace().names().hexadecimal()), page);
  facts.back().title = timeline.spec().terms().fill("<Page>");
  const std::vector<AddressField> fields = AddressFormat(timeline).fields(address.value_or(0));
  for (const std::string_view key : {"tag", "set", "offset"}) {
    if (const AddressField* field = findBy(fields, key, &AddressField::name))
      add(key, field->text, field->value);
  }
}

}  // namespace

std::string AddressField::binary() const {
  return bits == 0 ? "" : fmt::format("{:0{}b}", value, bits);
}

AddressFormat::AddressFormat(const Timeline& timeline)
    : timeline_(timeline),
      addresses_(*timeline.trace().addresses()),
      sets_(hasTags(timeline) ? std::max(timeline.spec().setsIn(timeline.frames()), 1U) : 0),
      inBits_(std::has_single_bit(addresses_.pageSize) &&
              (sets_ == 0 || std::has_single_bit(sets_))) {}

AddressField AddressFormat::field(std::string name, std::uint64_t value, int bits) const {
  AddressField made{std::move(name), value, inBits_ ? bits : 0,
                    addressText(timeline_.trace(), value)};
  if (addresses_.base == 2 && made.bits > 0) made.text = made.binary();
  return made;
}

std::vector<AddressField> AddressFormat::fields(std::uint64_t address) const {
  const Hierarchy& hierarchy = timeline_.spec().hierarchy();
  const std::uint64_t page = address / addresses_.pageSize;
  const int offsetBits = bitsOf(addresses_.pageSize - 1);
  const int setBits = sets_ == 0 ? 0 : bitsOf(sets_ - 1);
  const int topBits =
      std::max(hierarchy.addressBits.value_or(bitsOf(addresses_.highest)) - offsetBits - setBits,
               hierarchy.addressBits ? 0 : 1);
  const AddressField offset = field("offset", address % addresses_.pageSize, offsetBits);
  if (sets_ == 0) {
    AddressField whole = field(hierarchy.saysBlocks ? "block" : "page", page, topBits);
    whole.text = pageText({.magnitude = page}, timeline_.trace().names().hexadecimal());
    return {whole, offset};
  }
  AddressField set = field("set", page % sets_, setBits);
  set.text = std::to_string(set.value);  // As the pictures number the sets.
  return {field("tag", page / sets_, topBits), set, offset};
}

std::uint64_t AddressFormat::physical(std::uint64_t address, Frame frame) const {
  return timeline_.spec().frameNumber(frame) * addresses_.pageSize + address % addresses_.pageSize;
}

std::vector<AddressField> AddressFormat::physicalFields(std::uint64_t address, Frame frame) const {
  const PolicySpec& spec = timeline_.spec();
  AddressField number = field("frame", spec.frameNumber(frame),
                              std::max(bitsOf(spec.frameNumber(timeline_.frameCount() - 1)), 1));
  number.text = spec.frameText(frame);
  return {number, fields(address).back()};
}

std::string addressText(const Trace& trace, std::uint64_t address) {
  const int base = trace.addresses()->base;
  return base == 2 ? fmt::format("{:b}", address) : pageText({.magnitude = address}, base == 16);
}

bool hasTags(const Timeline& timeline) {
  return timeline.trace().addresses() && timeline.spec().ways() &&
         timeline.spec().hierarchy().depth != Hierarchy::tlbDepth;
}

std::string tagText(const Timeline& timeline, PageId page) {
  const Trace& trace = timeline.trace();
  return AddressFormat(timeline)
      .fields(trace.names().key(page).magnitude * *trace.pageSize())
      .front()
      .text;
}

std::string entryText(const Timeline& timeline, PageId page) {
  return hasTags(timeline) ? "tag " + tagText(timeline, page) : timeline.trace().names().text(page);
}

std::vector<StepFact> factsOfStep(const Timeline& timeline, Position index, Frame frame,
                                  std::span<const TimePart> time) {
  const Trace& trace = timeline.trace();
  const Hierarchy& hierarchy = timeline.spec().hierarchy();
  const auto address = trace.address(index);
  std::vector<StepFact> facts;
  if (address && trace.recording())
    facts.push_back({"element", "Element", textCell(referenceText(trace, index))});
  if (trace.keepsAddresses()) addAddressFacts(facts, timeline, address);
  if (hierarchy.tlb) {
    const bool hit = timeline.outcomes()[index].has(Outcome::tlbHit);
    Cell cell = factCell(hit ? "hit" : "miss", hit ? 1 : 0);
    cell.tone = hit ? Cell::Tone::hit : Cell::Tone::miss;
    facts.push_back({"tlb_hit", "TLB", trace.steps()[index].hasPage() ? cell : Cell()});
  }
  if (trace.keepsAddresses() && hierarchy.translates) {
    facts.push_back({"physical", "Physical address"});
    if (address && frame != noSlot) {
      const std::uint64_t physical = AddressFormat(timeline).physical(*address, frame);
      facts.back().cell = factCell(addressText(trace, physical), physical);
    }
  }
  if (hierarchy.times) {
    const Duration sum = sumOf(time);
    facts.push_back({"time",
                     hierarchy.times->inNanoseconds ? "Time (ns)" : "Time",
                     {.text = sum.groupedText(), .data = sum.text(), .numeric = true}});
  }
  return facts;
}

std::string timeSumText(std::span<const TimePart> parts, const Times& times) {
  const auto termOf = [](const TimePart& part) {
    return (part.count > 1 ? grouped(part.count) + " × " : "") + part.each.groupedText();
  };
  const std::string terms = fmt::format("{}", fmt::join(transformed(parts, termOf), " + "));
  const std::string sum = sumOf(parts).groupedText();
  return fmt::format("{}{}{}", terms.empty() || terms == sum ? "" : terms + " = ", sum,
                     times.unit());
}

std::string hierarchyText(const Hierarchy& hierarchy) {
  std::vector<std::string> sentences;
  if (hierarchy.tlb) {
    sentences.push_back(fmt::format("TLB: {}, {}.", hierarchy.tlb->spec.title(),
                                    counted(hierarchy.tlb->frames, "entry", "entries")));
  }
  for (int number = 2; const CacheLevel& level : hierarchy.levels) {
    sentences.push_back(fmt::format("Level {}: {}, {}.", number++, level.spec.title(),
                                    hierarchy.sizeText(level.frames)));
  }
  if (const std::optional<Times>& times = hierarchy.times) {
    constexpr std::array titles{"TLB", "hit", "level 2", "level 3", "level 4", "miss", "write"};
    std::vector<std::string> given;
    for (std::size_t at = 0; at < timeNames.size(); ++at) {
      if (times->at(at) != Duration{})
        given.push_back(
            fmt::format("{} {}{}", titles.at(at), times->at(at).groupedText(), times->unit()));
    }
    if (!given.empty()) sentences.push_back(fmt::format("Times: {}.", listed(given)));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace clockhand
