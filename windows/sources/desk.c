/* The program that a clerk double-clicks. It has no console, so it shows a failure in a message box. */

#include "starter.h"

#include <string.h>
#include <wchar.h>

#define OPTIONS L"-c \"from gasnotice.desk.launcher import main; main()\""
#define TAIL 1000 /* bytes of Python's output that are looked at */

/* A file for Python's output, which Windows deletes however this program ends. */
static HANDLE new_log(void)
{
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    if (!GetTempPathW(ARRAYSIZE(folder), folder) || !GetTempFileNameW(folder, L"gas", 0, path))
        return NULL;
    HANDLE log = CreateFileW(path, GENERIC_READ | GENERIC_WRITE, 0, &inherited, CREATE_ALWAYS,
                             FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
    return log == INVALID_HANDLE_VALUE ? NULL : log;
}

/* Python's last words say what went wrong, whether they are a message or end a traceback. */
static void read_last_line(HANDLE log, wchar_t line[TAIL + 1])
{
    char tail[TAIL + 1] = "";
    DWORD size = 0;
    if (SetFilePointer(log, -TAIL, NULL, FILE_END) == INVALID_SET_FILE_POINTER)
        SetFilePointer(log, 0, NULL, FILE_BEGIN);
    ReadFile(log, tail, TAIL, &size, NULL);
    while (size && strchr("\r\n", tail[size - 1]))
        tail[--size] = '\0';
    const char *start = strrchr(tail, '\n') ? strrchr(tail, '\n') + 1 : tail;
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, start, -1, line, TAIL + 1))
        MultiByteToWideChar(CP_ACP, 0, start, -1, line, TAIL + 1);
}

int WINAPI wWinMain(HINSTANCE instance, HINSTANCE previous, wchar_t *arguments, int show)
{
    static wchar_t detail[TAIL + 1], message[2 * TAIL];
    HANDLE log = new_log();
    STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = log, .hStdError = log};
    DWORD code;

    (void)instance, (void)previous, (void)arguments, (void)show;
    SetErrorMode(SEM_FAILCRITICALERRORS); /* a missing DLL is then told of here, and only here */
    if (!run_python(OPTIONS, &startup, CREATE_NO_WINDOW, &code)) {
        code = GetLastError();
        FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL, code, 0, detail, TAIL, NULL);
    } else if (code != 0) {
        read_last_line(log, detail);
    } else {
        return 0;
    }
    swprintf(message, ARRAYSIZE(message),
             L"起動できなかったか、途中で止まりました。\n\n" UNZIP_AGAIN
             L"それでも直らないときは、この画面をシステム担当の方にお見せください。\n\n詳細（0x%lX）: %ls",
             code, detail);
    MessageBoxW(NULL, message, TITLE, MB_ICONERROR | MB_SETFOREGROUND);
    return 1;
}
