#include "ui/pages/disk/disk_edits.h"

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/labs/disk/disk_lab.h"
#include "core/trace/trace_builder.h"
#include "ui/model/document.h"

namespace clockhand {
namespace {

// Marks the origin of a trace that this page began.
constexpr const char* ownFormat = "disk";

void generateInto(Scenario& scenario) {
  const DiskSettings& disk = scenario.disk;
  const PatternInfo& info = infoOf(*disk.workload);
  Progress progress;
  scenario.trace = makeWorkload(info.pattern, disk.workloads, disk.model, progress).trace;
  scenario.title = fmt::format("The {} workload, seed {}", info.name, disk.workloads.seed);
  scenario.note = info.summary;
}

// From another kind of trace, the lab's own cache takes the place of the panes.
void openOnDisk(Document& document, const QString& action, Scenario scenario) {
  Origin origin{.reading = {.trace = scenario.trace, .format = ownFormat}};
  if (!document.scenario().disk.workload && document.origin().reading.format != ownFormat) {
    scenario.panes = {
        {defaultDiskPolicy().numberedFrom(document.scenario().firstFrame), defaultDiskFrames}};
    if (scenario.panes != document.scenario().panes) {
      origin.panesNote = "It opens with the lab's cache: " + paneText(scenario.panes[0]) + ".";
    }
  }
  document.replace(action, std::move(scenario), std::move(origin));
}

TracePtr withStep(const Trace& trace, Position index, Op op, Block block) {
  TraceBuilder builder;
  if (trace.names().hexadecimal()) builder.showPagesInHexadecimal();
  const auto copy = [&](std::span<const Reference> steps) {
    for (const Reference step : steps) {
      builder.add(step.op(), step.hasPage() ? builder.page(trace.names().key(step.page())) : 0);
    }
  };
  copy(trace.steps().first(index));
  builder.add(op, Reference(op).hasPage() ? builder.page(block) : 0);
  copy(trace.steps().subspan(index));
  return builder.finish();
}

}  // namespace

void openWorkload(Document& document, Pattern pattern) {
  Scenario scenario{.disk = document.scenario().disk};
  scenario.disk.workload = pattern;
  generateInto(scenario);
  openOnDisk(document, "open a workload", std::move(scenario));
}

void startByHand(Document& document) {
  TraceBuilder builder;
  builder.add(Op::write, builder.page(0));
  Scenario scenario{.title = "Steps by hand",
                    .note =
                        "The trace starts with a write to block 0. Add more steps with Read, "
                        "Write, Sync and Flush.",
                    .trace = builder.finish(),
                    .position = 1,
                    .disk = document.scenario().disk};
  scenario.disk.workload.reset();
  openOnDisk(document, "start by hand", std::move(scenario));
}

void changeDisk(Document& document, const std::function<void(DiskSettings&)>& change) {
  document.edit("change the disk's settings",
                [&](Scenario& scenario) {
                  const DiskSettings old = scenario.disk;
                  change(scenario.disk);
                  const bool same = scenario.disk.workloads == old.workloads &&
                                    scenario.disk.model.blocks == old.model.blocks;
                  if (scenario.disk.workload && !same) generateInto(scenario);
                },
                Undo::typed, {.reading = {.format = ownFormat}});
}

void insertStep(Document& document, Op op, Block block) {
  const DiskModel& model = document.scenario().disk.model;
  if (block >= model.blocks) throw Error(outsideTheDisk(std::to_string(block), model));
  const std::string name = document.name().toStdString();
  const Origin origin{
      .reading = {.format = document.origin().reading.format == ownFormat ? ownFormat : ""}};
  document.edit(
      QString("add a ") + opName(op),
      [&](Scenario& scenario) {
        scenario.trace = withStep(*scenario.trace, scenario.position++, op, block);
        if (!name.empty() && !name.ends_with("by hand")) {
          scenario.title = name + ", edited by hand";
          scenario.note.clear();
        }
        scenario.disk.workload.reset();
      },
      Undo::own, origin);
}

}  // namespace clockhand
