"""The launcher's few windows, from Windows itself. The embeddable Python has no Tk."""

import ctypes
import sys
from collections.abc import Sequence
from contextlib import suppress
from ctypes import POINTER, byref, c_int, c_ssize_t, c_void_p
from ctypes.wintypes import HWND, LPARAM, LPCWSTR, MAX_PATH, UINT, WPARAM
from pathlib import Path
from threading import Event

assert sys.platform == "win32"

_TITLE = "ガス料金のお知らせ"
_FIRST_BUTTON, _CANCEL = 100, 2  # IDCANCEL
# TDF_USE_HICON_MAIN, _ALLOW_DIALOG_CANCELLATION, _CALLBACK_TIMER, _CAN_BE_MINIMIZED
_TASK_FLAGS = 0x0002 | 0x0008 | 0x0800 | 0x8000
_TASK_WIDTH = 300  # dialog units
_TIMER, _CLOSE = 4, 0x0010  # TDN_TIMER, WM_CLOSE
_BROWSE_FLAGS = 0x01 | 0x10 | 0x40  # BIF_RETURNONLYFSDIRS, _EDITBOX, _NEWDIALOGSTYLE
_DOCUMENTS = 5  # CSIDL_PERSONAL

_Callback = ctypes.WINFUNCTYPE(c_int, HWND, UINT, WPARAM, LPARAM, c_ssize_t)


class _Button(ctypes.Structure):
    """TASKDIALOG_BUTTON"""

    _pack_ = 1
    _fields_ = [("id", c_int), ("text", LPCWSTR)]


class _TaskDialog(ctypes.Structure):
    """TASKDIALOGCONFIG"""

    _pack_ = 1
    _fields_ = [
        ("size", UINT),
        ("parent", HWND),
        ("instance", c_void_p),
        ("flags", c_int),
        ("common_buttons", c_int),
        ("title", LPCWSTR),
        ("icon", c_void_p),
        ("heading", LPCWSTR),
        ("text", LPCWSTR),
        ("button_count", UINT),
        ("buttons", POINTER(_Button)),
        ("default_button", c_int),
        ("radio_count", UINT),
        ("radios", c_void_p),
        ("default_radio", c_int),
        ("details_and_footer", c_void_p * 6),
        ("callback", _Callback),
        ("callback_data", c_ssize_t),
        ("width", UINT),
    ]


class _Browse(ctypes.Structure):
    """BROWSEINFOW"""

    _fields_ = [
        ("owner", HWND),
        ("root", c_void_p),
        ("name", c_void_p),
        ("text", LPCWSTR),
        ("flags", UINT),
        ("callback", c_void_p),
        ("callback_data", LPARAM),
        ("image", c_int),
    ]


class WindowsDialogs:
    def __init__(self, program: Path) -> None:
        self._shell, self._user = ctypes.WinDLL("shell32"), ctypes.WinDLL("user32")
        self._shell.SHBrowseForFolderW.restype = self._shell.ExtractIconW.restype = c_void_p
        self._icon = self._shell.ExtractIconW(None, str(program / f"{_TITLE}.exe"), 0)
        self._user.PostMessageW.argtypes = (HWND, UINT, WPARAM, LPARAM)
        ctypes.OleDLL("ole32").OleInitialize(None)
        self._user.SetProcessDPIAware()
        with suppress(OSError):  # or the taskbar would file the window under Python
            ctypes.OleDLL("shell32").SetCurrentProcessExplicitAppUserModelID("gasnotice.desk")

    def choose(
        self, heading: str, text: str, buttons: Sequence[str], until: Event | None = None
    ) -> str | None:
        def notified(window: int, notice: int, *_: int) -> int:
            if notice == _TIMER and until and until.is_set():
                self._user.PostMessageW(window, _CLOSE, 0, 0)
            return 0

        dialog = _TaskDialog(
            size=ctypes.sizeof(_TaskDialog),
            flags=_TASK_FLAGS,
            title=_TITLE,
            icon=self._icon,
            heading=heading,
            text=text,
            button_count=len(buttons),
            buttons=(_Button * len(buttons))(*enumerate(buttons, _FIRST_BUTTON)),
            callback=_Callback(notified),
            width=_TASK_WIDTH,
        )
        pressed = c_int()
        ctypes.OleDLL("comctl32").TaskDialogIndirect(byref(dialog), byref(pressed), None, None)
        if pressed.value == _CANCEL:
            return None
        if pressed.value < _FIRST_BUTTON:
            raise OSError("No window can be shown.")
        return buttons[pressed.value - _FIRST_BUTTON]

    def pick_folder(self, text: str) -> Path | None:
        item = c_void_p(self._shell.SHBrowseForFolderW(byref(_Browse(text=text, flags=_BROWSE_FLAGS))))
        path = ctypes.create_unicode_buffer(MAX_PATH)
        return Path(path.value) if item and self._shell.SHGetPathFromIDListW(item, path) else None

    def documents(self) -> Path:
        """Wherever OneDrive or the company has moved it."""
        path = ctypes.create_unicode_buffer(MAX_PATH)
        self._shell.SHGetFolderPathW(None, _DOCUMENTS, None, 0, path)
        return Path(path.value) if path.value else Path.home()
