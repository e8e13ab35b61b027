/* gasnotice.exe: the command line. */

#include "starter.h"

#include <locale.h>
#include <stdio.h>

static BOOL WINAPI leave_to_python(DWORD event)
{
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

/* The console was made for this program alone, and would vanish with it. */
static BOOL was_double_clicked(void)
{
    DWORD process, mode;
    return GetConsoleProcessList(&process, 1) == 1 && GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode);
}

int wmain(int count, wchar_t **arguments)
{
    STARTUPINFOW startup;
    DWORD code;

    (void)arguments;
    if (count == 1 && was_double_clicked()) {
        MessageBoxW(NULL,
                    L"gasnotice.exe は、コマンド プロンプトから使うためのものです。\n\n"
                    L"画面で作業するには、同じフォルダーの「" TITLE L"」をダブルクリックしてください。",
                    TITLE, MB_ICONINFORMATION);
        return 2;
    }
    GetStartupInfoW(&startup);
    SetConsoleCtrlHandler(leave_to_python, TRUE);
    if (run_python(L"-m gasnotice", &startup, 0, &code))
        return (int)code;

    DWORD reason = GetLastError();
    setlocale(LC_CTYPE, "");
    fwprintf(stderr, L"runtime\\python.exe cannot be started (Windows error %lu). Extract the whole zip again.\n",
             reason);
    fputws(UNZIP_AGAIN L"\n", stderr);
    return 1;
}
