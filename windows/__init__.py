"""Builds the folder that a clerk unzips on Windows. It runs on Linux; see docs/windows.md."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
SOURCES = ROOT / "windows/sources"
ZIP = ROOT / "dist/gasnotice-windows.zip"
