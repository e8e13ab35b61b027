#include "starter.h"

#include <wchar.h>

#define LONGEST 32768 /* of a path or a command line */

/* As they were typed, so that Python splits them as this program would have. */
static const wchar_t *own_arguments(void)
{
    const wchar_t *rest = GetCommandLineW();
    for (BOOL quoted = FALSE; *rest && (quoted || (*rest != L' ' && *rest != L'\t')); rest++)
        quoted ^= *rest == L'"';
    return rest;
}

/* Python ends if this program is killed. What Python starts does not, since that may be the browser. */
static void tie_to_this_program(HANDLE process)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
        AssignProcessToJobObject(job, process);
}

BOOL run_python(const wchar_t *options, STARTUPINFOW *startup, DWORD flags, DWORD *exit_code)
{
    static wchar_t path[LONGEST + 32], command[3 * LONGEST];
    PROCESS_INFORMATION python;

    if (!GetModuleFileNameW(NULL, path, LONGEST))
        return FALSE;
    wcscpy(wcsrchr(path, L'\\'), L"\\runtime");
    /* Or else WeasyPrint would also look in MSYS2 and GTK. */
    SetEnvironmentVariableW(L"WEASYPRINT_DLL_DIRECTORIES", path);
    wcscat(path, L"\\python.exe");
    swprintf(command, ARRAYSIZE(command), L"\"%ls\" -B %ls%ls", path, options, own_arguments());

    if (!CreateProcessW(path, command, NULL, NULL, TRUE, flags | CREATE_SUSPENDED, NULL, NULL, startup, &python))
        return FALSE;
    tie_to_this_program(python.hProcess);
    ResumeThread(python.hThread);
    WaitForSingleObject(python.hProcess, INFINITE);
    return GetExitCodeProcess(python.hProcess, exit_code);
}
