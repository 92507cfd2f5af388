// clockhand.com, which starts the clockhand.exe beside it and waits for it.
//
// Windows opens no console for clockhand.exe, but its shells do not wait for such a program either.
// They prefer NAME.com to NAME.exe, so the word `clockhand` in a terminal starts this one.

#include <cstdio>
#include <cwchar>

#include <windows.h>

int main() {
  static wchar_t program[32'768];
  const DWORD length = GetModuleFileNameW(nullptr, program, ARRAYSIZE(program));
  std::wmemcpy(program + length - 3, L"exe", 3);

  // If this process is killed, so is the program. A browser that the program has opened stays.
  const HANDLE job = CreateJobObjectW(nullptr, nullptr);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

  STARTUPINFOW startup{.cb = sizeof startup,
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION started{};
  if (!CreateProcessW(program, GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                      &startup, &started)) {
    std::fputs("clockhand: Cannot start clockhand.exe. Keep it in one folder with clockhand.com.\n",
               stderr);
    return 1;
  }
  AssignProcessToJobObject(job, started.hProcess);
  WaitForSingleObject(started.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(started.hProcess, &status);
  return static_cast<int>(status);
}
