"""Takes the outlines that quicklooks are lettered with from a TrueType font.

Usage: make_glyphs.py FONT.ttf OUT.gz

It needs Debian's python3-fonttools. The font is LiberationSans-Regular.ttf, of fonts-liberation2.
The first line has the units of an em. Each other has a code point (0 for any that is missing),
its advance, and its path: M, L or Q with their points, or Z.
"""
import gzip
import sys
from pathlib import Path
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

# Latin, Greek and Cyrillic; punctuation; signs of currency and letter-like ones; the minus.
RANGES = [range(0x20, 0x500), range(0x2010, 0x2034), range(0x20AC, 0x2127), [0x2212]]


class Words(BasePen):
    def __init__(self, glyphs: Any) -> None:
        super().__init__(glyphs)
        self.words: list[str] = []

    def add(self, command: str, *points: tuple[float, float]) -> None:
        self.words += [command, *(f"{part:g}" for point in points for part in point)]

    def _moveTo(self, point: tuple[float, float]) -> None:
        self.add("M", point)

    def _lineTo(self, point: tuple[float, float]) -> None:
        self.add("L", point)

    def _qCurveToOne(self, control: tuple[float, float], end: tuple[float, float]) -> None:
        self.add("Q", control, end)

    def _closePath(self) -> None:
        self.add("Z")


def main(font_file: str, out: str) -> None:
    font = TTFont(font_file)
    glyphs, names = font.getGlyphSet(), {0: ".notdef"} | font.getBestCmap()
    lines = [str(font["head"].unitsPerEm)]
    for code in (0, *(code for span in RANGES for code in span if code in names)):
        pen = Words(glyphs)
        glyphs[names[code]].draw(pen)
        lines.append(" ".join([str(code), str(glyphs[names[code]].width), *pen.words]))
    Path(out).write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main(*sys.argv[1:])
