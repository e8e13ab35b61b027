/* python.exe, for when python.org's own is not at hand. */

#include <wchar.h>

extern int Py_Main(int count, wchar_t **arguments);

int wmain(int count, wchar_t **arguments)
{
    return Py_Main(count, arguments);
}
