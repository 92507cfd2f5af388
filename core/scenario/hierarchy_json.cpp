#include "core/scenario/hierarchy_json.h"

#include <nlohmann/json.hpp>

#include "core/base/lists.h"
#include "core/scenario/start_json.h"

namespace clockhand {

HierarchySettings readHierarchy(const JsonField& hierarchy) {
  hierarchy.allowOnly({"next-levels", "tlb", "tlb-start", "translate", "free-frames", "times",
                       "address-bits", "blocks", "bytes"});
  HierarchySettings settings{
      .levels = hierarchy.each<LevelSettings>(
          "next-levels", [](const JsonField& level) { return parseLevel(level.text()); }),
      .translate = hierarchy.flagOr("translate", false),
      .freeFrames = hierarchy.textOr("free-frames", ""),
      .times = hierarchy.textOr("times", ""),
      .saysBlocks = hierarchy.flagOr("blocks", false),
      .showsBytes = hierarchy.flagOr("bytes", false)};
  if (const auto tlb = hierarchy.find("tlb")) settings.tlb = parseLevel(tlb->text());
  if (const auto start = hierarchy.find("tlb-start")) settings.tlbStart = readStartRows(*start);
  if (const auto bits = hierarchy.find("address-bits"))
    settings.addressBits = static_cast<int>(bits->number(1, 64));
  return settings;
}

nlohmann::ordered_json hierarchyJson(const HierarchySettings& settings) {
  nlohmann::ordered_json json;
  if (!settings.levels.empty())
    json["next-levels"] = transformed(settings.levels, &LevelSettings::text);
  if (settings.tlb) json["tlb"] = settings.tlb->text();
  if (!settings.tlbStart.empty()) json["tlb-start"] = startRowsJson(settings.tlbStart);
  if (settings.translate) json["translate"] = true;
  if (!settings.freeFrames.empty()) json["free-frames"] = settings.freeFrames;
  if (!settings.times.empty()) json["times"] = settings.times;
  if (settings.addressBits) json["address-bits"] = *settings.addressBits;
  if (settings.saysBlocks) json["blocks"] = true;
  if (settings.showsBytes) json["bytes"] = true;
  return json;
}

}  // namespace clockhand
