#include "ui/model/loader.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <QFileInfo>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/policy/registry.h"
#include "core/report/results.h"
#include "core/scenario/link.h"
#include "core/scenario/pane.h"
#include "core/trace/list_writer.h"
#include "core/trace/program/machine.h"
#include "core/trace/read/read_job.h"
#include "ui/model/examples.h"
#include "ui/model/layout_memory.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

constexpr const char* generatedFormat = "generated";

// Each policy at each size; what the request leaves out comes from `panes`. `usual` is the
// size of a policy that needs one where they have none.
std::vector<Pane> requestedPanes(const OpenRequest& request, std::vector<Pane> panes,
                                 std::uint32_t usual) {
  if (!request.policies.empty()) {
    const std::uint32_t frames =
        panes.front().frames == unlimitedFrames ? usual : panes.front().frames;
    panes.clear();
    for (const PolicySpec& spec : request.policies) {
      // Further policies get no pane, but the bar chart still shows them.
      if (!request.further.empty() && panes.size() == mostPanes) break;
      panes.push_back({spec, spec.info().variableSize ? unlimitedFrames : frames});
    }
  }
  if (request.preload && request.preload->start())
    fitTo(panes, request.preload->startRows() +
                     static_cast<std::uint32_t>(
                         parseFreeFrames(request.hierarchy.freeFrames).numbers.size()));
  if (request.sizes.empty()) return panes;
  std::vector<Pane> sized;
  for (const Pane& pane : panes) {
    if (!sized.empty() && sized.back().spec == pane.spec) continue;
    for (const std::uint32_t frames : request.sizes) sized.push_back({pane.spec, frames});
  }
  return sized;
}

void applySettings(const OpenRequest& request, Scenario& scenario) {
  if (request.preload) {
    scenario.preload = request.preload;
    scenario.rounds.clear();
  }
  if (request.hierarchy != HierarchySettings{}) scenario.hierarchy = request.hierarchy;
  scenario.firstFrame = request.firstFrame.value_or(scenario.firstFrame);
}

void showFurtherTraces(const OpenRequest& request, Scenario& scenario) {
  if (request.further.empty()) return;
  ChartSettings& chart = scenario.chart;
  chart.changeKind(ChartKind::bars);
  for (const std::filesystem::path& path : request.further)
    addOnce(chart.traces, std::filesystem::absolute(path));
  chart.traceOptions = request.options;
  if (!request.policies.empty()) {
    chart.policies[PolicyRole::compared] =
        fmt::format("{}", fmt::join(transformed(request.policies, &PolicySpec::text), ","));
  }
  scenario.page = WindowPage::charts;
}

QString actionOf(const OpenRequest& request, const Scenario& scenario) {
  if (request.source && request.source->kind == Source::Kind::file) {
    return "open " + QFileInfo(qs(request.source->value)).fileName();
  }
  return scenario.title.empty() ? "paste a trace" : "open " + qs(scenario.title);
}

// Whether most of `old` is still at the start and the end of `now`.
bool isCorrection(std::string_view old, std::string_view now) {
  const auto start = std::ranges::mismatch(old, now).in1 - old.begin();
  const auto end =
      std::mismatch(old.rbegin(), old.rend(), now.rbegin(), now.rend()).first - old.rbegin();
  return static_cast<std::size_t>(start + end) * 2 > old.size();
}

bool asksFor(const ReadOptions& options, const ReadPlan& plan) {
  return options == plan.options() ||
         (plan.rows() && options == ReadOptions{.fields = fieldsText(plan.rows()->fields)});
}

// Puts the user's earlier choice first, in place of the same from detection.
void offerFirst(const Alternative& earlier, std::vector<Doubt>& doubts) {
  if (doubts.empty()) doubts.push_back({"You chose how to read an earlier file of this shape."});
  std::vector<Alternative>& others = doubts.front().alternatives;
  std::erase_if(others, [&](const Alternative& other) { return other.options == earlier.options; });
  others.insert(others.begin(), earlier);
}

}  // namespace

struct Loader::Attempt {
  std::optional<OpenedInput> input;
  Doubt failure;  // If there is no input.
  bool lost = false;
  std::optional<BadProgram> badCode;
  LayoutMatch match;
};

Loader::Loader(Document& document, QObject* parent)
    : QObject(parent), document_(document), job_(this), followed_(document.scenario().trace) {
  connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) { fail(message); });
  connect(&document, &Document::traceChanged, this, &Loader::followDocument);
  connect(&document, &Document::pageSizeWanted, this, &Loader::setPageSize);
}

void Loader::open(OpenRequest request) {
  request_ = std::move(request);
  typing_ = keepsPageSize_ = false;
  read();
}

void Loader::type(const QString& text) {
  const Source source = Source::text(text.toStdString());
  if (isLink(source.value)) return open({.source = source});
  const bool keepsOptions = typing_ && isCorrection(request_.source->value, source.value);
  const bool keepsPageSize =
      keepsPageSize_ || document_.scenario().hierarchy != HierarchySettings{};
  request_ = {.source = source,
              .options = keepsOptions
                             ? request_.options
                             : ReadOptions{.pageSize = keepsPageSize ? document_.trace()->pageSize()
                                                                     : std::nullopt}};
  typing_ = true;
  document_.setDraft(text);
  read();
}

void Loader::typeCode(const QString& code) {
  request_ = {.source = Source::text(code.toStdString()),
              .options = {.format = "c", .pageSize = document_.trace()->pageSize()}};
  typing_ = true;
  document_.setDraft(code);
  read();
}

void Loader::readAgain(const ReadOptions& options, Undo undo) {
  request_.options = options;
  read(undo);
}

// Steps that a scenario only lists are read as if they had been typed.
void Loader::setPageSize(std::uint64_t bytes) {
  keepsPageSize_ = bytes > 0;
  if (!canReadAgain() || (!document_.origin().reading.plan && !failed_)) {
    const Trace& trace = *document_.scenario().trace;
    request_ = {.source = Source::text(trace.recording() ? trace.recording()->program.text
                                                         : uncheckedListText(trace, false))};
    typing_ = true;
  }
  request_.options.pageSize = bytes > 0 ? std::optional(bytes) : std::nullopt;
  read(Undo::typed);
}

// A pipe cannot be read twice.
bool Loader::canReadAgain() const {
  const std::optional<Source>& source = request_.source;
  return source && (source->kind == Source::Kind::text ||
                    (source->kind == Source::Kind::file && QFileInfo(qs(source->value)).isFile()));
}

void Loader::read(std::optional<Undo> again) {
  const bool mayOffer = !again && request_.options == ReadOptions();
  KnownLayouts known = mayOffer && !typing_ ? rememberedLayouts() : KnownLayouts();
  const bool needsShape = canReadAgain() && !typing_ && (again || !known.empty());
  job_.start(
      typing_ ? "Reading the references" : "Reading the trace",
      [source = request_.source.value_or(examples().front().source), options = request_.options,
       typed = typing_, known = std::move(known), needsShape](Progress& progress) {
        Attempt attempt;
        try {
          const Example* example = linkedExample(source);
          attempt.input = typed ? OpenedInput{.reading = readTrace(source, options, progress)}
                                : openInput(example ? example->source : source, options, progress);
        } catch (const BadProgram& problem) {
          attempt.failure.reason = problem.what();
          attempt.badCode = problem;
        } catch (const ReadError& problem) {
          attempt.failure = problem.doubt();
          attempt.lost = problem.lost();
        } catch (const Error& problem) {
          attempt.failure.reason = problem.what();
        }
        if (needsShape) attempt.match = matchLayout(source, known, progress);
        return attempt;
      },
      [this, again](Attempt attempt) {
        if (again && attempt.input && attempt.input->reading.plan)
          rememberLayout(attempt.match.shape, request_.options);
        finish(std::move(attempt), again);
      });
}

void Loader::finish(Attempt attempt, std::optional<Undo> again) {
  const std::optional<Alternative>& earlier = attempt.match.earlier;
  // For a pipe, only flags can help.
  if (!attempt.input && !canReadAgain())
    return fail(qs(attempt.failure.withFlags(request_.options)));
  if (!attempt.input) {
    std::vector<Doubt> doubts{attempt.failure};
    if (earlier) offerFirst(*earlier, doubts);
    // The user has just picked the file, so its folder would only lengthen the message.
    QString reason = qs(attempt.failure.reason);
    if (const auto& source = request_.source; source && source->kind == Source::Kind::file)
      reason.replace(qs(source->value), QFileInfo(qs(source->value)).fileName())
          .append(" The last trace is still shown.");
    fail(reason, std::move(doubts));
    if (attempt.lost && !typing_) Q_EMIT lost();
    if (const auto& bad = attempt.badCode)
      Q_EMIT codeFailed(qs(bad->text()), static_cast<int>(bad->line()), bad->what());
    return;
  }
  Reading& reading = attempt.input->reading;
  if (earlier && reading.plan && !asksFor(earlier->options, *reading.plan)) {
    offerFirst(*earlier, reading.doubts);
  }
  if (!canReadAgain()) {
    reading.notes = transformed(reading.remarks(request_.options),
                                [](const std::string& text) { return Note{text}; });
  }
  if (typing_) return document_.setTrace(reading.trace, {request_, reading, true});
  try {
    accept(std::move(*attempt.input), again);
  } catch (const Error& problem) {
    fail(problem.what());
  }
}

void Loader::fail(const QString& message, std::vector<Doubt> doubts) {
  failed_ = true;
  doubts_ = std::move(doubts);
  Q_EMIT failed(message);
}

void Loader::adopt(const Recipe& recipe, const TracePtr& trace) {
  const PatternInfo& info = infoOf(recipe.pattern);
  Scenario scenario{
      .title = fmt::format("{}, seed {}", info.name, recipe.seed),
      .note = fmt::format("The trace has {}. It was made by 'clockhand generate {}'. {}",
                          traceSizeText(*trace), recipe.text(), info.summary),
      .trace = trace};
  Origin origin{.reading = {.trace = trace, .format = generatedFormat}};
  // A series of generated traces is looked at with the same panes, while they are small enough.
  const auto tooLarge = [&](const Pane& pane) {
    return pane.frames != unlimitedFrames && pane.frames > trace->pageCount();
  };
  if (document_.origin().reading.format != generatedFormat ||
      std::ranges::any_of(document_.panes(), tooLarge)) {
    scenario.panes = suggestedPanes(origin.reading, document_.panes());
    origin.panesNote = changeNote(document_.panes(), scenario.panes);
  }
  scenario.chart = document_.scenario().chart.forAnotherTrace();
  document_.replace("generate a trace", std::move(scenario), std::move(origin));
}

void Loader::accept(OpenedInput input, std::optional<Undo> again) {
  Scenario& scenario = input.scenario;
  const bool isScenario = input.reading.format == "scenario";
  if (!request_.sizesInBytes.empty())
    request_.sizes = parseSizes(request_.sizesInBytes, scenario.trace->pageSize());
  const bool overridden = !request_.policies.empty() || !request_.sizes.empty() ||
                          (request_.preload && request_.preload->start());
  const Origin& last = document_.origin();
  // If the input could not be read at first, this is its opening.
  if (!last.request || last.request->source != request_.source) again.reset();
  const bool staysScenario = again && last.inScenario;
  if (!isScenario) keepSettings(scenario, again.has_value());
  choosePanes(input, overridden);

  applySettings(request_, scenario);
  if (again) {
    scenario.preload = document_.scenario().preload;
    scenario.hierarchy = document_.scenario().hierarchy;
  } else {
    showFurtherTraces(request_, scenario);
  }
  Origin origin = originOf(input);
  origin.readAgain = again.has_value();
  origin.inScenario = origin.inScenario || staysScenario;
  const std::optional<Source> source = request_.source;
  if (source && isLink(source->value))
    origin.link = qs(source->value.substr(source->value.find('#')));
  const bool opensAgain = !source || !origin.link.isEmpty();
  if (!isScenario && !overridden && !scenario.panes.empty()) {
    origin.panesNote = changeNote(document_.panes(), scenario.panes);
  }
  if (!isScenario && !scenario.preload && document_.scenario().preload) {
    origin.reading.notes.push_back({"It does not have the start that the last trace had."});
  }
  const QString action = again ? "change how it is read" : actionOf(request_, scenario);
  const bool hasChanged = request_.options.acceptsChange;
  const bool hasFile = canReadAgain() && source->kind == Source::Kind::file;
  document_.replace(action, std::move(scenario), std::move(origin), again.value_or(Undo::own));
  if (again) return;
  if (hasFile) {
    Q_EMIT fileOpened(QFileInfo(qs(source->value)).absoluteFilePath());
    if (hasChanged)
      document_.markUnsaved(document_.identity()->savedPath, document_.identity()->savedTime);
  } else if (!opensAgain) {
    document_.markUnsaved();
  }
}

// `overridden`: the request names policies, sizes or a starting table.
void Loader::choosePanes(OpenedInput& input, bool overridden) const {
  Scenario& scenario = input.scenario;
  const Origin& last = document_.origin();
  // Files of one format are looked at with the same panes.
  const bool sameKind = !last.typed && !last.reading.labHeader && !last.inScenario &&
                        input.reading.format == last.reading.format;
  if (scenario.panes.empty() && (overridden || !sameKind))
    scenario.panes = suggestedPanes(input.reading, document_.panes());
  if (overridden && !request_.source) scenario.title = scenario.note = "";
  if (overridden) {
    const std::vector<Pane> own = scenario.panes;
    scenario.panes = requestedPanes(request_, own, defaultFrames(input.reading));
    tieNoteToPanes(scenario, own);
  }
}

// A trace brings no settings of its own. One that is only read in another way keeps more of them.
void Loader::keepSettings(Scenario& opened, bool again) const {
  const Scenario& last = document_.scenario();
  opened.disk = last.disk;
  opened.disk.workload.reset();
  opened.chart = last.chart.forAnotherTrace();
  if (!again) return;
  opened.chart.traces = last.chart.traces;
  opened.chart.traceOptions = last.chart.traceOptions;
  // Traces in pages of different sizes cannot be compared.
  if (!last.chart.traces.empty() && opened.trace->pageSize() != last.trace->pageSize())
    opened.chart.traceOptions.pageSize = opened.trace->pageSize();
  if (!document_.origin().inScenario) return;
  opened.title = last.title;
  opened.note = last.note;
  opened.panes = last.panes;
}

// The file or the text behind a scenario is there again as if it had just been opened or typed.
Origin Loader::originOf(OpenedInput& input) const {
  if (!input.sourceReading) {
    const bool inScenario = input.reading.format == "scenario";
    return {.request = request_, .reading = std::move(input.reading), .inScenario = inScenario};
  }
  for (const Note& note : input.reading.notes) addOnce(input.sourceReading->notes, note);
  const auto& file = input.scenario.file;
  const auto& typed = input.scenario.typed;
  return {.request = file ? OpenRequest{Source::file(file->path), file->options}
                          : OpenRequest{Source::text(typed->text), typed->options},
          .reading = std::move(*input.sourceReading),
          .typed = !file && typed->text.find_first_of("\r\n") == std::string::npos,
          .inScenario = true};
}

void Loader::followDocument() {
  if (std::exchange(followed_, document_.scenario().trace) == document_.scenario().trace) return;
  job_.drop();
  const Origin origin = document_.origin();
  request_ = origin.request.value_or(OpenRequest());
  typing_ = origin.typed;
  failed_ = false;
  doubts_ = canReadAgain() ? origin.reading.doubts : std::vector<Doubt>();
  if (origin.request) {
    Q_EMIT opened(origin.reading);
  } else {
    Q_EMIT superseded();
  }
}

}  // namespace clockhand
