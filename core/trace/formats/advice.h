#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/formats/read_job.h"
#include "core/trace/rows/fields.h"

// Other ways to read a job's input. None is offered before it has been tried.
namespace clockhand {

using Alternatives = std::vector<Alternative>;

// The job's options with one thing changed.
Alternative asFormat(const ReadJob& job, std::string format, std::string label);
Alternative asPlainList(const ReadJob& job);
// Without a `label`, the fields give one.
Alternative asFields(const ReadJob& job, const Fields& fields, const std::string& label = {});
Alternative withoutPageSize(const ReadJob& job, std::string label);
Alternative linesFrom(const ReadJob& job, LineNumber first);
Alternative linesBefore(const ReadJob& job, LineNumber line);

// Another alternative, kept to these lines.
Alternative withLines(Alternative alternative, LineRange lines);

// What the options make of the head, followed by `laterLine` if the input goes on. Nothing if
// they fail, and nothing in a trial.
std::optional<Reading> tryOnHead(const ReadJob& job, const ReadOptions& options,
                                 std::string_view laterLine = {});
// Those for which that succeeds, each once.
Alternatives working(const ReadJob& job, Alternatives alternatives,
                     std::string_view laterLine = {});

// What the columns of the head suggest, tried: all their readings, or the likeliest.
Alternatives fieldAdvice(const ReadJob& job, bool likeliestOnly = false);
// The lines that hold the pages, where others hold settings or further cases. Tried.
Alternatives lineAdvice(const ReadJob& job);
// The advice, and then the plain list if that works.
Alternatives orPlainList(const ReadJob& job, Alternatives tried);

// A trace of numbers from 0 up may end with -1.
LineRange withoutEndMark(const ReadJob& job, LineRange lines);

// If `line` is the last or nearly so, the lines before it, which have just been read.
Alternatives adviceToStopBefore(ReadJob& job, LineNumber line);

// Keeps the doubt if one of the alternatives works.
void doubt(ReadJob& job, std::string reason, Alternatives untried);
// Without an alternative, the reason is only a note.
void doubtOrNote(ReadJob& job, std::string reason, Alternatives tried);

// These throw a ReadError. `located` starts with the input's name.
[[noreturn]] void failWithAdvice(const ReadJob& job, const std::string& located,
                                 Alternatives tried);
// It also shows the first rows, split into numbered fields.
[[noreturn]] void failAsLost(const ReadJob& job, const std::string& located, Alternatives tried);

}  // namespace clockhand
