"""Jobs for the polygon tests, fixed and random."""

import math

import numpy as np
import shapely
from hypothesis import strategies as st

import solvers


def job(blank, part, **keys):
    rings = {"blank": np.array(blank).tolist(), "part": np.array(part).tolist()}
    return solvers.Job.from_dict({"format": 1, "unit": "mm", "kind": "polygon", **rings, **keys})


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def oval(count, a, b, centre=(0, 0)):
    angles = np.arange(count) * 2 * math.pi / count
    return np.column_stack((a * np.cos(angles), b * np.sin(angles))) + centre


def turned(ring, angle):
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array(ring) @ np.array([[cos, sin], [-sin, cos]])


# +--------------------------------+
# |            <======>            |   cutting along an edge first runs the length of the strip
# +--------------------------------+
STRIP = box(0, 0, 4000, 200)
LENS = [[1700, 100], [1900, 88], [2100, 100], [1900, 112]]

#      | |
#   ---+ +---
#       #        every edge of the part points down an arm
#   ---+ +---
#      | |
CROSS = [
    corner
    for quarter in range(4)
    for corner in turned([[2000, -60], [2000, 60], [60, 60]], quarter * math.pi / 2)
    .round()
    .tolist()
]
SQUARE = box(-40, -40, 40, 40)


def _ring(shape):
    return shapely.get_coordinates(shape.exterior)[:-1]


def _random_blank(random, convex):
    if convex:
        return shapely.multipoints(random.integers(-8, 9, (7, 2)) * (100, 20)).convex_hull
    if random.random() < 0.5:
        corners = oval(9, 1, 1) * random.uniform(150, 900, (9, 1))
        return shapely.Polygon(corners)
    return shapely.union_all(
        [shapely.box(*random.integers(1, 8, 4) * (-99, -99, 99, 99)) for _ in "abc"]
    )


def _random_job(seed, convex, most_corners):
    """Parts that poke out are cut back to the blank, so that many touch it or lie along it."""
    random = np.random.default_rng(seed)
    while True:
        blank = _random_blank(random, convex)
        spread = 10 ** random.uniform((1, 0.5), (2.6, 2))
        points = random.normal(random.normal(0, 60, 2), spread, (most_corners, 2))
        part = shapely.multipoints(points).convex_hull.intersection(blank).convex_hull
        sound = part.area > 1 and blank.buffer(1e-9).covers(part)
        if sound and len(_ring(part)) <= most_corners:
            angle, offset = random.choice([0, random.uniform(0, 7)]), random.choice([0, 3e6])
            return job(*((turned(_ring(s), angle) + offset).round(6) for s in (blank, part)))


def random_jobs(convex=True, most_corners=12):
    return st.integers(0, 10**6).map(lambda seed: _random_job(seed, convex, most_corners))
