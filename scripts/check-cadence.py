#!/usr/bin/env python3
"""Sets the cadence of each trial of a label beside the dominant frequency of its acceleration's magnitude.

Usage: MOTIONDEX_TOKEN=... scripts/check-cadence.py COLLECTION LABEL [SERVER_URL]
"""
import cmath
import json
import math
import os
import statistics
import sys
from urllib.request import Request, urlopen

COLLECTION, LABEL = sys.argv[1:3] if len(sys.argv) > 2 else sys.exit(__doc__)
SERVER = sys.argv[3] if len(sys.argv) > 3 else "http://127.0.0.1:8080"


def get(route):
    with urlopen(
        Request(f"{SERVER}/api/v1{route}", headers={"Authorization": f"Bearer {os.environ['MOTIONDEX_TOKEN']}"})
    ) as answer:
        return json.load(answer)


def dominant(axes):
    """In cycles a minute, from 40 to 180."""
    sizes = [math.hypot(*sample) for sample in zip(*(axis["values"] for axis in axes))]
    mean = statistics.mean(sizes)

    def strength(cadence):
        return abs(
            sum(
                (size - mean) * cmath.exp(-2j * math.pi * cadence / 60 * time)
                for size, time in zip(sizes, axes[0]["time"])
            )
        )

    return max((half / 2 for half in range(80, 361)), key=strength)


errors = []
for recording in get(f"/collections/{COLLECTION}/recordings")["items"]:
    route = f"/recordings/{recording['id']}"
    for trial in (label for label in get(f"{route}/labels")["items"] if label["label"] == LABEL):
        within = f"?start={trial['start']}&end={trial['end']}"
        bout = max(get(f"{route}/gait{within}")["items"], key=lambda bout: bout["steps"], default={"cadence": 0})
        errors.append(
            abs(bout["cadence"] / dominant(get(f"{route}/samples{within}&channels=*.acc")["channels"][:3]) - 1)
        )
print(f"{len(errors)} trials: median difference {statistics.median(errors):.1%}")
for limit in (0.03, 0.05, 0.1):
    print(f"{sum(error <= limit for error in errors)} within {limit:.0%}")
