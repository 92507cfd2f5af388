#include "ui/pages/charts/further_traces.h"

#include <algorithm>
#include <utility>

#include <QWidget>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "ui/model/job_runner.h"
#include "ui/pages/charts/document_study.h"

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
      [added, pageSize = document_.trace()->pageSize()](Progress& progress) {
        return read(added, {}, pageSize, progress);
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
    traces.push_back({(taken ? path : path.filename()).string(), file->second.trace});
  }
}

QStringList FurtherTraces::problems() const {
  QStringList problems;
  for (const std::filesystem::path& path : wanted()) {
    if (files_.contains(path) && !files_.at(path).trace) problems << files_.at(path).problem;
  }
  return problems;
}

FurtherTraces::Files FurtherTraces::read(const Paths& paths, const Files& known,
                                         std::optional<std::uint64_t> pageSize,
                                         Progress& progress) {
  Files files;
  for (const std::filesystem::path& path : paths) {
    File& file = files[path];
    if (known.contains(path) && known.at(path).trace) {
      file = known.at(path);
      file.trace = programInPagesOf(file.trace, pageSize, progress);
      continue;
    }
    try {
      const OpenedInput input = openInput(Source::file(path.string()), {}, progress);
      file.trace = withPreload(programInPagesOf(input.scenario.trace, pageSize, progress),
                               input.scenario.preload);
      file.inputs = protectInputs(input.files);
    } catch (const Error& problem) {
      file.problem = problem.what();
    }
  }
  return files;
}

FurtherTraces::Paths FurtherTraces::wanted() const {
  const ChartSettings& chart = document_.scenario().chart;
  return chart.kind == ChartKind::bars ? chart.traces : Paths();
}

void FurtherTraces::followDocument() {
  const Paths& kept = document_.scenario().chart.traces;
  std::erase_if(files_, [&](const auto& file) { return !contains(kept, file.first); });
  if (wanted().empty()) return reader_->wantNothing();
  reader_->want(
      std::pair(wanted(), document_.trace()->pageSize()),
      [known = files_](const auto& request, Progress& progress) {
        return read(request.first, known, request.second, progress);
      },
      [this](Files files) {
        files_ = std::move(files);
        Q_EMIT changed();
      });
}

}  // namespace clockhand
