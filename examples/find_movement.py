#!/usr/bin/env python3
"""Uploads labelled trials and a continuous recording, trains, and saves each squat in it as a CSV file in squats/.

It needs only the standard library, and a token with the role write in MOTIONDEX_TOKEN.
"""
import json
import os
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

SERVER = os.environ.get("MOTIONDEX_SERVER", "http://127.0.0.1:8080")
DATA = Path(__file__).resolve().parent.parent / "sample-data"
COLLECTION = "/collections/python-example"


def call(method, route, body=None, accept="application/json", **parameters):
    headers = {"Authorization": f"Bearer {os.environ['MOTIONDEX_TOKEN']}", "Accept": accept}
    try:
        with urlopen(
            Request(f"{SERVER}/api/v1{route}?{urlencode(parameters)}", body, headers, method=method)
        ) as answer:
            return json.load(answer) if accept == "application/json" else answer.read()
    except HTTPError as problem:
        sys.exit(json.load(problem)["detail"])


def items(route, **parameters):
    """Follows a list through its pages."""
    after = ""
    while after is not None:
        page = call("GET", route, after=after, **parameters)
        yield from page["items"]
        after = page["next"]


call("PUT", COLLECTION)
for trial in sorted(DATA.glob("trials/p[12]-*-1.csv")):
    subject, label = trial.stem.removesuffix("-1").split("-", 1)
    call("POST", f"{COLLECTION}/recordings", trial.read_bytes(), name=trial.name, subject=subject, label=label)
call("POST", f"{COLLECTION}/recordings", (DATA / "continuous/p5-morning.csv").read_bytes(), subject="p5")

job = call("POST", f"{COLLECTION}/models", json.dumps({"method": "multiscale"}).encode())
while job["state"] in ("queued", "running"):
    time.sleep(0.5)
    job = call("GET", f"/jobs/{job['id']}")
if job["state"] != "succeeded":
    sys.exit(f"Training ended as {job['state']}: {job['error']}")

Path("squats").mkdir(exist_ok=True)
for hit in items(f"{COLLECTION}/templates/squat/matches", subject="p5"):
    file = Path(f"squats/{hit['start']}.csv")
    file.write_bytes(
        call("GET", f"/recordings/{hit['recordingId']}/samples", accept="text/csv", start=hit["start"], end=hit["end"])
    )
    print(file)
