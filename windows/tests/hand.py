"""Runs on Windows: `hand.py BUTTON` waits for that button, prints what its window says, and presses it."""

import ctypes
import sys
import time
from ctypes.wintypes import HWND, LPARAM, UINT, WPARAM

user = ctypes.WinDLL("user32")
user.SendMessageW.argtypes = user.PostMessageW.argtypes = (HWND, UINT, WPARAM, LPARAM)
WM_GETTEXT, BM_CLICK = 0x0D, 0xF5


def children(parent):
    child = None
    while child := user.FindWindowExW(parent, child, None, None):
        if user.IsWindowVisible(child):
            yield child


def text_of(window):
    text = ctypes.create_unicode_buffer(4000)
    user.SendMessageW(window, WM_GETTEXT, len(text), ctypes.addressof(text))
    return text.value


def press(button):
    for window in children(None):
        controls = {text_of(control): control for control in children(window)}
        if button in controls:
            print(*controls, sep="\n")
            user.PostMessageW(controls[button], BM_CLICK, 0, 0)
            return True
    return False


while not press(sys.argv[1]):
    time.sleep(0.2)
