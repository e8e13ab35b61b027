/* Starting the folder's own Python. */

#include <windows.h>

#define TITLE L"ガス料金のお知らせ"
#define UNZIP_AGAIN \
    L"zip ファイルを右クリックして「すべて展開」を選び、展開してできたフォルダーの中から起動してください。"

/* Runs runtime\python.exe with `options` and this program's own arguments, and waits for it.
   Returns FALSE if it could not be started, and GetLastError says why. */
BOOL run_python(const wchar_t *options, STARTUPINFOW *startup, DWORD flags, DWORD *exit_code);
