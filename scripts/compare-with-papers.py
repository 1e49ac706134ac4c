#!/usr/bin/env python3
"""Prints the tables of docs/papers.md.

Usage: MOTIONDEX_TOKEN=... scripts/compare-with-papers.py DATA_FOLDER [SERVER_URL [METHOD...]]

The folder holds hapt.zip, dsads.zip, arem.zip and utd-mhad.zip as data sets (see docs/agent.md). They are uploaded
to collections of those names, on a server that is already running.
"""
import csv
import io
import json
import os
import subprocess
import sys
import time
import urllib.request
import zipfile
from pathlib import Path

DATA = Path(sys.argv[1]) if len(sys.argv) > 1 else sys.exit(__doc__)
SERVER = sys.argv[2] if len(sys.argv) > 2 else "http://127.0.0.1:8080"
UPLOADED = set()

GROUPS = {
    "stairs": ["upstairs", "downstairs"],
    "rest": ["sitting", "standing", "lying"],
    "transition": ["stand-to-sit", "sit-to-stand", "sit-to-lie", "lie-to-sit", "stand-to-lie", "lie-to-stand"],
}
DAILY = {
    "labels": ["sitting", "standing", "lying-on-back", "walking", "running", "upstairs", "downstairs"],
    "channels": "torso.*,left-leg.acc,right-leg.acc",
}
UNSEEN = {"protocol": "leave-one-subject-out"}


def call(path, body=None):
    request = urllib.request.Request(
        f"{SERVER}/api/v1{path}",
        body and json.dumps(body).encode(),
        {"Authorization": f"Bearer {os.environ['MOTIONDEX_TOKEN']}"},
    )
    with urllib.request.urlopen(request) as response:
        return json.load(response)


def evaluate(name, **request):
    if name not in UPLOADED:
        subprocess.run(
            [
                Path(__file__).resolve().parent.parent / "motiondex",
                "agent",
                "upload",
                DATA / f"{name}.zip",
                "--server",
                SERVER,
                "--collection",
                name,
            ],
            check=True,
            capture_output=True,
        )
        UPLOADED.add(name)
    job = call(f"/collections/{name}/evaluations", request)
    while job["state"] in ("queued", "running"):
        time.sleep(0.2)
        job = call(f"/jobs/{job['id']}")
    return job["result"] or sys.exit(job["error"])


def test_split(name):
    rows = csv.DictReader(io.StringIO(zipfile.ZipFile(DATA / f"{name}.zip").read("recordings.csv").decode()))
    return {"testSubjects": sorted({row["subject"] for row in rows if row["split"] == "test"})}


def show(*cells):
    print("| " + " | ".join(f"{cell:.3f}" if isinstance(cell, float) else cell for cell in cells) + " |", flush=True)


def density_map():
    def accuracy(channels, **more):
        return evaluate("hapt", method="density-map", merge=GROUPS, channels=channels, **more)["accuracy"]

    protocols = ({}, test_split("hapt"))
    show(
        "random-forest, mean of the three axes",
        *(sum(accuracy(f"*.acc.{a}", **p) for a in "xyz") / 3 for p in protocols),
    )
    for classifier in "random-forest rotation-forest logit-boost logistic bayes-net naive-bayes".split():
        show(f"{classifier}, joined", *(accuracy("*.acc", classifier=classifier, **p) for p in protocols))


def on_daily_activities(method, **options):
    show(
        f"{method} {options or ''}",
        *(evaluate("dsads", method=method, **DAILY, **options, **p)["accuracy"] for p in ({}, UNSEEN)),
    )


def neuro_fuzzy():
    on_daily_activities("neuro-fuzzy")
    on_daily_activities("neuro-fuzzy", steps=0)


def node_tree():
    on_daily_activities("node-tree")
    on_daily_activities("node-tree", leaves=8)


def radio():
    for selection in ("paper", "gain"):
        show(
            f"radio, {selection}",
            *(
                evaluate(
                    "arem",
                    method="radio",
                    labels=["standing", "walking", "cycling"],
                    folds=10,
                    selection=selection,
                    protocol=p,
                )["accuracy"]
                for p in ("k-fold-over-windows", "k-fold")
            ),
        )


def classic():
    for name in ("utd-mhad", "hapt", "dsads"):
        grid = evaluate(name, method="classic", protocol="half", study="grid")
        best = max(grid["variants"], key=lambda variant: variant["f"])
        chosen = {key: int(value) for key, value in (pair.split("=") for pair in best["setting"].split())}
        show(
            name,
            grid["f"],
            best["setting"],
            best["f"],
            evaluate(name, method="classic", **chosen, **test_split(name))["f"],
            evaluate(name, method="multiscale", protocol="half")["f"],
        )


for method in sys.argv[3:] or ("density-map", "neuro-fuzzy", "node-tree", "radio", "classic"):
    print(f"\n{method}")
    globals()[method.replace("-", "_")]()
