"""Rebuilds the finished sheets in worked_examples/sheets and the pictures in docs/pictures."""

from pathlib import Path

import pypdfium2

import virtualwork as vw

ROOT = Path(__file__).parent.parent
EXAMPLES, SHEETS, PICTURES = (
    ROOT / "worked_examples",
    ROOT / "worked_examples/sheets",
    ROOT / "docs/pictures",
)
FINISHED = ["tapered-cantilever", "span-with-a-partial-udl", "span-in-symbols", "hinged-beam"]


def picture(sheet: Path, page: int, name: str) -> None:
    image = pypdfium2.PdfDocument(sheet)[page].render(scale=1.6).to_pil().convert("L")
    image.crop((70, 40, image.width - 70, image.height - 50)).quantize(16).save(
        PICTURES / name, optimize=True
    )


def main() -> None:
    SHEETS.mkdir(exist_ok=True)
    PICTURES.mkdir(exist_ok=True)
    for name in FINISHED:
        vw.solve(vw.load(EXAMPLES / f"{name}.yaml")).save(SHEETS / f"{name}.pdf")
    picture(SHEETS / "tapered-cantilever.pdf", 0, "tapered-cantilever-1.png")
    picture(SHEETS / "tapered-cantilever.pdf", 1, "tapered-cantilever-2.png")


if __name__ == "__main__":
    main()
