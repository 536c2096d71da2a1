"""The printed parts are watertight, and the clip fits the icon that the app draws."""

import json
import math
import os
import re
import subprocess
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NARES = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug/nares"
BOTTOM_BEZEL_MM = 3.5


def triangles(part):
    text = (ROOT / f"target/adaptor/{part}.stl").read_text()
    points = [tuple(map(float, point)) for point in re.findall(r"vertex (\S+) (\S+) (\S+)", text)]
    return [points[i : i + 3] for i in range(0, len(points), 3)]


@pytest.mark.parametrize("part", ["clip", "cradle", "resonator"])
def test_every_edge_joins_two_faces(part):
    edges = Counter((corners[i], corners[(i + 1) % 3]) for corners in triangles(part) for i in range(3))
    assert len(edges) > 100
    assert all(count == 1 and edges[(end, start)] == 1 for (start, end), count in edges.items())


def test_the_window_lies_on_the_icon(tmp_path):
    # At 254 ppi, a pixel is a tenth of a millimetre.
    words = ["clip-position", "--json", "--width=700", "--height=1500", "--scale=1", "--ppi=254"]
    icon = json.loads(subprocess.run([NARES, "--data", tmp_path, *words], check=True, capture_output=True).stdout)
    inset_mm, radius_mm = (1500 - icon["y"]) / 10 + BOTTOM_BEZEL_MM, icon["diameter"] / 20
    # The clip is printed on its side: its front face has the highest x, and its centre line is at z = 0.
    points = {point for corners in triangles("clip") for point in corners}
    front = max(x for x, _, _ in points)
    window = [(y, z) for x, y, z in points if x == front and abs(z) < max(z for _, _, z in points)]
    assert len(window) >= 32
    assert [math.hypot(y - inset_mm, z) for y, z in window] == pytest.approx([radius_mm] * len(window), abs=0.01)
