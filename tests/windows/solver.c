// A Windows program that stands in for an outside solver. Its first argument says what it does.
#include <windows.h>

#include <process.h>
#include <stdio.h>
#include <string.h>

int wmain(int count, wchar_t **arguments) {
  const wchar_t *mode = count > 1 ? arguments[1] : L"";
  // Like Java and .NET, this refuses a file that another process has open for writing.
  if (count > 2 && CreateFileW(arguments[2], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0,
                               NULL) == INVALID_HANDLE_VALUE) {
    fprintf(stderr, "error %lu\n", GetLastError());
    return 1;
  }
  if (!wcscmp(mode, L"crash")) ExitProcess(STATUS_ACCESS_VIOLATION);
  if (!wcscmp(mode, L"launch")) _wspawnl(_P_NOWAIT, arguments[0], L"solver", L"helper", NULL);
  if (!wcscmp(mode, L"launch") || !wcscmp(mode, L"helper")) Sleep(INFINITE);
  // Standard output is in text mode, so these lines end in CRLF.
  printf("s SATISFIABLE\nv -1\nv 2 0\n");
  return 10;
}
