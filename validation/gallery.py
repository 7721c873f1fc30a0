"""Draws the pictures of the README and of the findings: `python -m validation.gallery`."""

import tempfile
from pathlib import Path

from PIL import Image

import springfea
from validation.server import chromium, served

ROOT = Path(__file__).parent.parent
GAP = 60
SHOWN = ("conical", "torsion", "spiral", "extension", "leaf-nipped", "disc")


def _keep(image: Image.Image, name: str, width: int) -> None:
    small = image.convert("RGB").resize(
        (width, round(width * image.height / image.width)), Image.Resampling.LANCZOS
    )
    small.save(ROOT / "docs" / "images" / name, optimize=True)


def _gallery(scratch: Path) -> Image.Image:
    """The pictures of SHOWN, in two rows of three."""
    tiles = []
    for name in SHOWN:
        result = springfea.verify(ROOT / "geometries" / f"{name}.toml")
        result.plot(scale=0, cut=result.appearance.shown_part, screenshot=scratch / f"{name}.png")
        tiles.append(Image.open(scratch / f"{name}.png"))
    width = tiles[0].width
    upper, lower = (max(tile.height for tile in row) for row in (tiles[:3], tiles[3:]))
    sheet = Image.new("RGB", (3 * width, upper + GAP + lower), "white")
    for number, tile in enumerate(tiles):
        sheet.paste(tile, (number % 3 * width, number // 3 * (upper + GAP)))
    return sheet


def _page(scratch: Path) -> Image.Image:
    """The compression template, with a stress that was calculated without a curvature factor."""
    with served() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 800}, device_scale_factor=2)
        page.goto(server.address)
        page.click(".card:has-text('Compression')", timeout=120_000)
        page.fill("[name='hand.shear_stress']", "326")
        page.wait_for_selector("#view-check[data-state=done]", timeout=120_000)
        page.focus("[name='spring.mean_diameter']")
        page.eval_on_selector(".form-pane", "pane => pane.scrollTo(0, 0)")
        page.screenshot(path=scratch / "page.png")
    return Image.open(scratch / "page.png")


def main(scratch: Path) -> None:
    springfea.verify(ROOT / "geometries" / "compression-latch.toml").save(scratch)
    _keep(_page(scratch), "page.png", 1280)
    _keep(Image.open(scratch / "section.png"), "section.png", 1100)
    _keep(_gallery(scratch), "gallery.png", 1800)
    springfea.run_study(scratch / "study", "3:20:35", "0:25:11")
    for name in ("shear.png", "deflection.png", "bending_inner.png", "map.png"):
        _keep(Image.open(scratch / "study" / name), name, 1300)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
