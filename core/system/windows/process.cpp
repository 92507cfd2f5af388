#include "core/system/process.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/process_text.h"
#include "core/system/windows/win32.h"

// It needs <windows.h> before it.
#include <psapi.h>

namespace clockhand {
namespace {

using Ending = ProgramRun::Ending;

void require(bool succeeded) {
  if (!succeeded)
    throw Error(fmt::format("Cannot run a program: {}.", win32ErrorText(GetLastError())));
}

void passOn(const Handle& handle) {
  require(SetHandleInformation(handle.get(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT));
}

struct Pipe {
  Pipe() {
    std::array<HANDLE, 2> ends{};
    require(CreatePipe(&ends[0], &ends[1], nullptr, 1 << 20));
    reading.reset(ends[0]);
    writing.reset(ends[1]);
    passOn(writing);
  }

  // Takes some of what is waiting. False if nothing was.
  bool readInto(std::string& text) {
    std::array<char, 64 * 1024> bytes{};
    DWORD size = 0;
    if (!PeekNamedPipe(reading.get(), nullptr, 0, nullptr, &size, nullptr) || size == 0 ||
        !ReadFile(reading.get(), bytes.data(), std::min<DWORD>(size, sizeof bytes), &size,
                  nullptr)) {
      return false;
    }
    bytesRead += size;
    appendOutput(text, {bytes.data(), size});
    return true;
  }

  Handle reading;
  Handle writing;
  std::uint64_t bytesRead = 0;
};

class InputFile {
 public:
  // Windows can delete the file even if this process is killed, but then no program can open it
  // by its name.
  InputFile(std::string_view content, const std::string& fixedName, bool openedByName)
      : aside_(fixedName.empty() ? "" : setAside(fixedName)) {
    std::error_code ignored;
    do {
      path_ = fixedName.empty() ? std::filesystem::temp_directory_path(ignored) / randomInputName()
                                : std::filesystem::path(fixedName);
      file_.reset(CreateFileW(
          path_.c_str(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
          CREATE_NEW, FILE_ATTRIBUTE_TEMPORARY | (openedByName ? 0 : FILE_FLAG_DELETE_ON_CLOSE),
          nullptr));
    } while (!file_.isOpen() && GetLastError() == ERROR_FILE_EXISTS && fixedName.empty());
    if (!file_.isOpen() || !writeAll(file_.get(), content)) {
      const std::string cause = win32ErrorText(GetLastError());
      remove();
      throw Error(fmt::format("Cannot write the program's input to {}: {}.{}", name(), cause,
                              fixedName.empty() ? " TMP chooses the folder." : ""));
    }
    SetFilePointer(file_.get(), 0, nullptr, FILE_BEGIN);
  }
  ~InputFile() { remove(); }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  std::string name() const { return utf8Of(path_.native()); }
  const Handle& handle() const { return file_; }

 private:
  void remove() {
    const bool made = file_.isOpen();
    file_.reset();
    if (made) DeleteFileW(path_.c_str());
    std::error_code ignored;
    if (!aside_.empty()) std::filesystem::rename(aside_, path_, ignored);
  }

  std::string aside_;
  std::filesystem::path path_;
  Handle file_;
};

// A program and all the processes that it starts. They end when this does, however that happens.
class Job {
 public:
  Job() : job_(CreateJobObjectW(nullptr, nullptr)) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    require(job_.isOpen() && SetInformationJobObject(job_.get(), JobObjectExtendedLimitInformation,
                                                     &limits, sizeof limits));
  }
  ~Job() {
    TerminateJobObject(job_.get(), 1);
    if (program_.isOpen()) WaitForSingleObject(program_.get(), 5000);  // It holds the input file.
  }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  // Returns a Windows error, or 0.
  DWORD start(std::wstring commandLine, const Handle& in, const Handle& out, const Handle& err) {
    STARTUPINFOW startup{.cb = sizeof startup,
                         .dwFlags = STARTF_USESTDHANDLES,
                         .hStdInput = in.get(),
                         .hStdOutput = out.get(),
                         .hStdError = err.get()};
    PROCESS_INFORMATION started{};
    // The program inherits this, so that a crash or a missing DLL opens no dialog.
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    if (!CreateProcessW(nullptr, commandLine.data(), nullptr, nullptr, TRUE, CREATE_SUSPENDED,
                        nullptr, nullptr, &startup, &started)) {
      return GetLastError();
    }
    program_.reset(started.hProcess);
    const Handle thread(started.hThread);
    if (!AssignProcessToJobObject(job_.get(), program_.get())) {
      const DWORD error = GetLastError();
      TerminateProcess(program_.get(), 1);
      return error;
    }
    ResumeThread(thread.get());
    return 0;
  }

  // If the program has ended, so do the others.
  bool endsWithin(DWORD milliseconds) {
    if (WaitForSingleObject(program_.get(), milliseconds) != WAIT_OBJECT_0) return false;
    TerminateJobObject(job_.get(), 1);
    return true;
  }

  DWORD exitCode() const {
    DWORD code = 0;
    require(GetExitCodeProcess(program_.get(), &code));
    return code;
  }

  std::uint64_t memoryBytes() const {
    struct {
      DWORD assigned;
      DWORD listed;
      std::array<ULONG_PTR, 1024> ids;
    } list{};
    QueryInformationJobObject(job_.get(), JobObjectBasicProcessIdList, &list, sizeof list, nullptr);
    std::uint64_t bytes = 0;
    for (const ULONG_PTR id : std::span(list.ids).first(list.listed)) {
      const Handle process(
          OpenProcess(PROCESS_QUERY_INFORMATION | PROCESS_VM_READ, FALSE, static_cast<DWORD>(id)));
      PROCESS_MEMORY_COUNTERS memory{};
      if (GetProcessMemoryInfo(process.get(), &memory, sizeof memory))
        bytes += memory.WorkingSetSize;
    }
    return bytes;
  }

 private:
  Handle job_;
  Handle program_;
};

// So that the program's C library splits the command line into the same words again.
std::string quotedArgument(std::string_view word) {
  if (!word.empty() && word.find_first_of(" \t\n\"*?") == std::string_view::npos) {
    return std::string(word);
  }
  std::string quoted = "\"";
  std::size_t backslashes = 0;  // They count double before a quote.
  for (const char letter : word) {
    if (letter == '"') quoted.append(backslashes + 1, '\\');
    backslashes = letter == '\\' ? backslashes + 1 : 0;
    quoted += letter;
  }
  return quoted.append(backslashes, '\\') + '"';
}

// Collects the output until the program has ended or a limit is crossed.
Ending watch(Job& job, Pipe& out, Pipe& err, const ProgramLimits& limits, ProgramRun& run) {
  constexpr std::chrono::milliseconds meterPeriod{10};
  const auto start = std::chrono::steady_clock::now();
  Seconds metered{0};
  for (bool ended = false;;) {
    const bool moreOut = out.readInto(run.out);
    const bool more = err.readInto(run.err) || moreOut;
    run.time = std::chrono::steady_clock::now() - start;
    if (out.bytesRead > limits.outputBytes) return Ending::tooMuchOutput;
    if (ended && !more) return Ending::exited;
    if (run.time - metered >= meterPeriod) {
      metered = run.time;
      if (job.memoryBytes() > limits.memoryBytes) return Ending::tooMuchMemory;
    }
    ended = ended || job.endsWithin(more ? 0 : static_cast<DWORD>(meterPeriod.count()));
    if (run.time >= limits.time && !ended) return Ending::outOfTime;
  }
}

}  // namespace

ProgramRun runProgram(std::span<const std::string> command, std::string_view input,
                      const ProgramLimits& limits, const std::string& inputName) {
  const InputFile in(
      input, inputName,
      !inputName.empty() || std::ranges::any_of(command, [](const std::string& word) {
        return word.find(inputFileMark) != std::string::npos;
      }));
  passOn(in.handle());
  std::string line;
  for (std::string word : command) {
    replaceAll(word, inputFileMark, in.name());
    if (line.empty()) std::ranges::replace(word, '/', '\\');
    line += (line.empty() ? "" : " ") + quotedArgument(word);
  }

  Pipe out;
  Pipe err;
  Job job;
  if (const DWORD error = job.start(utf16Of(line), in.handle(), out.writing, err.writing)) {
    // Windows' own message for this error has an unfilled %1 in it.
    const bool noProgram = error == ERROR_BAD_EXE_FORMAT;
    failToStart(command.front(), noProgram ? "It is not a Windows program" : win32ErrorText(error),
                error == ERROR_FILE_NOT_FOUND);
  }
  ProgramRun run;
  run.ending = watch(job, out, err, limits, run);
  for (std::string* text : {&run.out, &run.err}) {
    // So that the same input gives the same output.
    if (inputName.empty()) replaceAll(*text, in.name(), inputFileMark);
    replaceAll(*text, "\r\n", "\n");
  }
  run.advancedInput = SetFilePointer(in.handle().get(), 0, nullptr, FILE_CURRENT) > 0;
  if (run.ending != Ending::exited) return run;

  const DWORD code = job.exitCode();
  if (code >> 28 == 0xc) run.ending = Ending::signalled;  // The system's own errors.
  run.code = static_cast<int>(code);
  return run;
}

std::string signalText(int signal) {
  constexpr std::pair<DWORD, std::string_view> usual[] = {
      {0xc0000005, "access violation, a segmentation fault"},
      {0xc000001d, "illegal instruction"},
      {0xc0000094, "division by zero"},
      {0xc00000fd, "stack overflow"},
      {0xc0000135, "a DLL that it needs is missing"},
      {0xc0000374, "damaged heap"},
      {0xc0000409, "aborted"}};
  const auto code = static_cast<DWORD>(signal);
  for (const auto& [number, text] : usual) {
    if (number == code) return fmt::format("0x{:X}, {}", code, text);
  }
  return fmt::format("exception 0x{:X}", code);
}

}  // namespace clockhand
