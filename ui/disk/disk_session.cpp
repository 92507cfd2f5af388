#include "ui/disk/disk_session.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/disk/block_cache.h"
#include "core/trace/trace_builder.h"
#include "ui/model/workspace.h"
#include "ui/playback/stepper.h"

namespace clockhand {
namespace {

using Insertion = DiskSession::Insertion;
using Kind = StepSource::Kind;

// The two logs take about 100 bytes a step.
constexpr Position longestStepped = 10'000'000;

TracePtr withInsertions(const TracePtr& base, const std::vector<Insertion>& insertions) {
  if (insertions.empty()) return base;
  TraceBuilder builder;
  if (base->names().hexadecimal()) builder.showPagesInHexadecimal();
  std::span<const Reference> rest = base->steps();
  const auto copyUpTo = [&](Position length) {
    for (; builder.length() < length && !rest.empty(); rest = rest.subspan(1)) {
      const Reference step = rest.front();
      builder.add(step.op(), step.hasPage() ? builder.page(base->names().key(step.page())) : 0);
    }
  };
  for (const Insertion& insertion : insertions) {
    copyUpTo(insertion.index);
    builder.add(insertion.op,
                Reference(insertion.op).hasPage() ? builder.page(insertion.block) : 0);
  }
  copyUpTo(never);
  return builder.finish();
}

TracePtr traceOf(const DiskSettings& settings, const Scenario& open,
                 const std::vector<Insertion>& insertions, Progress& progress) {
  if (settings.source.kind == Kind::byHand) {
    return withInsertions(TraceBuilder().finish(), insertions);
  }
  if (settings.source.kind == Kind::workload) {
    return withInsertions(
        makeWorkload(settings.source.workload, settings.workloads, settings.model, progress).trace,
        insertions);
  }
  if (open.trace->length() > longestStepped) {
    throw Error(fmt::format("This page steps at most {} references; 'clockhand disk' runs more.",
                            grouped(longestStepped)));
  }
  return withPreload(withInsertions(open.trace, insertions), open.preload);
}

std::string originOf(const StepSource& source, std::size_t insertions) {
  const std::string added = counted(insertions, "step") + " added by hand";
  if (source.kind == Kind::byHand) return "the " + added;
  const std::string base = source.kind == Kind::openTrace
                               ? "the open trace"
                               : fmt::format("the {} workload", infoOf(source.workload).name);
  return insertions == 0 ? base : base + " with " + added;
}

std::shared_ptr<const SteppedRun> runOf(const DiskSettings& settings, const Scenario& open,
                                        const std::vector<Insertion>& insertions,
                                        Progress& progress) {
  const TracePtr trace = traceOf(settings, open, insertions, progress);
  const bool own = settings.source.kind != Kind::workload || !insertions.empty();
  auto run = std::make_shared<SteppedRun>(
      SteppedRun{.name = own ? ownStepsName : std::string(infoOf(settings.source.workload).name),
                 .origin = originOf(settings.source, insertions.size()),
                 .model = settings.model,
                 .trace = trace});
  try {
    run->blocks = blocksOf(*trace, settings.model);
  } catch (const Error& problem) {
    const auto needed = blocksNeeded(*trace);
    if (!needed) {
      throw Error(fmt::format("{} To run this trace, go to the Step page.", problem.what()));
    }
    throw Error(fmt::format("{} Under “Disk”, set at least {} blocks.", problem.what(), *needed));
  }
  run->on.totals = runOnDisk(*trace, settings.spec, settings.frames, settings.model,
                             {progress, 0, 2}, &run->on.log);
  run->off.totals =
      runOnDisk(*trace, defaultDiskPolicy(), 0, settings.model, {progress, 1, 2}, &run->off.log);
  run->timeline = std::make_shared<Timeline>(trace, settings.spec, settings.frames, progress);
  return run;
}

}  // namespace

DiskSession::DiskSession(const Workspace& workspace, Stepper& stepper, QObject* parent)
    : QObject(parent), workspace_(workspace), stepper_(stepper), job_(this) {
  connect(&job_, &BackgroundJob::failed, this, &DiskSession::problem);
  connect(&job_, &BackgroundJob::cancelled, this,
          [this] { Q_EMIT problem("The run was cancelled."); });
  // What is opened or typed with this page in front is meant for it.
  connect(&workspace, &Workspace::traceChanged, this, [this] {
    const StepSource open{Kind::openTrace};
    insertions_.erase(open);
    if (awake_) settings_.source = open;
    if (settings_.source == open) restart();
  });
}

void DiskSession::change(const std::function<void(DiskSettings&)>& edit) {
  const DiskSettings old = settings_;
  edit(settings_);
  if (settings_ == old) return;
  const bool regenerated = settings_.workloads != old.workloads;
  if (regenerated) {
    std::erase_if(insertions_, [](const auto& each) { return each.first.kind == Kind::workload; });
  }
  if (settings_.source != old.source || (regenerated && old.source.kind == Kind::workload)) {
    restart();
  } else {
    invalidate();
  }
}

void DiskSession::insert(Op op, Block block) {
  if (block >= settings_.model.blocks) {
    throw Error(outsideTheDisk(std::to_string(block), settings_.model));
  }
  const Position index = landing_.value_or(stepper_.position());
  std::vector<Insertion>& all = insertions_[settings_.source];
  auto later = std::ranges::lower_bound(all, index, {}, &Insertion::index);
  later = all.insert(later, {index, op, block});
  while (++later != all.end()) ++later->index;
  landing_ = index + 1;
  playsLanding_ = true;
  invalidate();
}

void DiskSession::removeInsertions() {
  insertions_.erase(settings_.source);
  restart();
}

void DiskSession::setAwake(bool on) {
  awake_ = on;
  if (!on) stepper_.setPlaying(false);
  if (!job_.running()) catchUp();
}

void DiskSession::catchUp() {
  if (!stale_ || !awake_) return;
  const auto insertions =
      hasInsertions() ? insertions_[settings_.source] : std::vector<Insertion>();
  job_.start(
      "Running the disk",
      [settings = settings_, open = workspace_.scenario(), insertions](Progress& progress) {
        return runOf(settings, open, insertions, progress);
      },
      [this](std::shared_ptr<const SteppedRun> run) { adopt(std::move(run)); });
}

void DiskSession::invalidate() {
  stale_ = true;
  job_.drop();
  Q_EMIT changed();
  catchUp();
}

void DiskSession::restart() {
  landing_ = 0;
  playsLanding_ = false;
  invalidate();
}

void DiskSession::adopt(std::shared_ptr<const SteppedRun> run) {
  run_ = std::move(run);
  stale_ = false;
  const Position position = std::exchange(landing_, std::nullopt).value_or(stepper_.position());
  const bool plays = std::exchange(playsLanding_, false);
  stepper_.setTimelines({run_->timeline}, plays ? position - 1 : position);
  if (plays) stepper_.forward();
  Q_EMIT problem({});
}

}  // namespace clockhand
