/* bcryptprimitives.dll, which Windows has and Wine 8.0 lacks. Rust's library, in pydantic, imports this. */

#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count)
{
    return RtlGenRandom(bytes, (ULONG)count);
}
