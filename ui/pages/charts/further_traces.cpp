#include "ui/pages/charts/further_traces.h"

#include <algorithm>
#include <utility>

#include <QWidget>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "ui/model/job_runner.h"
#include "ui/pages/charts/document_study.h"
#include "ui/render/qt_text.h"

namespace clockhand {

FurtherTraces::FurtherTraces(Document& document, QWidget& viewer)
    : QObject(&viewer),
      document_(document),
      adder_(new BackgroundJob(this)),
      reader_(new JobRunner("Reading the other traces", this)) {
  reader_->addViewer(viewer);
  connect(adder_, &BackgroundJob::failed, this, &FurtherTraces::refused);
  connect(&document, &Document::replaced, adder_, &BackgroundJob::drop);
  connect(&document, &Document::chartChanged, this, &FurtherTraces::followDocument);
  connect(&document, &Document::traceChanged, this, &FurtherTraces::followDocument);
  followDocument();
}

void FurtherTraces::add(const QStringList& paths) {
  Paths added;
  for (const QString& path : paths) added.emplace_back(path.toStdString());
  adder_->start(
      "Reading",
      [added, options = document_.scenario().chart.traceOptions,
       pageSize = document_.trace()->pageSize()](Progress& progress) {
        return read(added, {}, options, pageSize, progress);
      },
      [this, added](const Files& files) {
        QStringList problems;
        editChart(document_, "add traces to the chart", [&](ChartSettings& chart) {
          for (const std::filesystem::path& path : added) {
            if (!files.at(path).trace) {
              problems << files.at(path).problem;
              continue;
            }
            // It takes the place of a missing file of its name.
            std::erase_if(chart.traces, [&](const std::filesystem::path& old) {
              return old.filename() == path.filename() && files_.contains(old) &&
                     !files_.at(old).trace;
            });
            files_[path] = files.at(path);
            addOnce(chart.traces, path);
          }
        });
        Q_EMIT refused(problems.join('\n'));
        Q_EMIT changed();
      });
}

void FurtherTraces::appendTo(std::vector<NamedTrace>& traces) const {
  const std::optional<TraceFile>& own = document_.scenario().file;
  for (const std::filesystem::path& path : wanted()) {
    const auto file = files_.find(path);
    if (file == files_.end() || !file->second.trace || (own && own->path == path)) continue;
    // A file goes by its own name, unless that is taken.
    const bool taken = contains(traces, path.filename().string(), &NamedTrace::name);
    traces.push_back(
        {(taken ? path : path.filename()).string(), file->second.trace, file->second.options});
  }
}

QStringList FurtherTraces::problems() const {
  QStringList problems;
  for (const std::filesystem::path& path : wanted()) {
    if (files_.contains(path) && !files_.at(path).problem.isEmpty())
      problems << files_.at(path).problem;
  }
  return problems;
}

bool FurtherTraces::allAreRead() const {
  return std::ranges::all_of(files_, [](const auto& file) { return file.second.trace != nullptr; });
}

FurtherTraces::Files FurtherTraces::read(const Paths& paths, const Files& known,
                                         const ReadOptions& options,
                                         std::optional<std::uint64_t> pageSize,
                                         Progress& progress) {
  Files files;
  for (const std::filesystem::path& path : paths) {
    File& file = files[path];
    if (known.contains(path) && known.at(path).trace && known.at(path).options == options) {
      file = known.at(path);
      file.trace = programInPagesOf(file.trace, pageSize, progress);
      continue;
    }
    try {
      const OpenedInput input = openFurtherTrace(path, options, pageSize, progress);
      file.trace = input.scenario.trace;
      file.options = options;
      if (!input.reading.doubts.empty()) {
        file.problem =
            QString("%1: %2 Open it by itself to see how it was read.")
                .arg(qs(path.filename().string()), qs(input.reading.doubts.front().reason));
      }
      file.inputs = protectInputs(input.files);
    } catch (const Error& problem) {
      file.problem = problem.what();
    }
  }
  return files;
}

const FurtherTraces::Paths& FurtherTraces::wanted() const {
  return document_.scenario().chart.traces;
}

void FurtherTraces::followDocument() {
  std::erase_if(files_, [&](const auto& file) { return !contains(wanted(), file.first); });
  if (wanted().empty()) return reader_->wantNothing();
  reader_->want(
      std::tuple(wanted(), document_.scenario().chart.traceOptions, document_.trace()->pageSize()),
      [known = files_](const auto& request, Progress& progress) {
        const auto& [paths, options, pageSize] = request;
        return read(paths, known, options, pageSize, progress);
      },
      [this](Files files) {
        files_ = std::move(files);
        Q_EMIT changed();
      });
}

}  // namespace clockhand
