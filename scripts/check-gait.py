#!/usr/bin/env python3
"""Measures a server's walking bouts, cadences and foot contacts against a data set's bouts.csv and events.csv.

Usage: MOTIONDEX_TOKEN=... scripts/check-gait.py DATA_SET.zip [NODE] [SERVER_URL]
The recordings go into the collection check-gait.
"""
import csv
import io
import json
import os
import statistics
import sys
import zipfile
from urllib.request import Request, urlopen

DATA = zipfile.ZipFile(sys.argv[1]) if len(sys.argv) > 1 else sys.exit(__doc__)
NODE = f"?node={sys.argv[2]}" if len(sys.argv) > 2 and sys.argv[2] else ""
SERVER = sys.argv[3] if len(sys.argv) > 3 else "http://127.0.0.1:8080"
TOLERANCE = 0.25


def call(method, route, body=None):
    headers = {"Authorization": f"Bearer {os.environ['MOTIONDEX_TOKEN']}"}
    with urlopen(Request(f"{SERVER}/api/v1{route}", body, headers, method=method)) as answer:
        return json.load(answer)


def table(name):
    return list(csv.DictReader(io.StringIO(DATA.read(name).decode())))


def overlap(bout, start, end):
    return max(0, min(bout["end"], end) - max(bout["start"], start))


def pair(true, found):
    """The errors of the true contacts that have a found one of their own within the tolerance."""
    left, errors = list(found), []
    for time in true:
        nearest = min(left, key=lambda other: abs(other - time), default=None)
        if nearest is not None and abs(nearest - time) <= TOLERANCE:
            left.remove(nearest)
            errors.append(abs(nearest - time))
    return errors


call("PUT", "/collections/check-gait")
reference, events = table("bouts.csv"), [event for event in table("events.csv") if "contact" in event["event"]]
shared = true_seconds = found_seconds = true_contacts = found_contacts = 0
cadence_errors, contact_errors = [], []
for file in (row["file"] for row in table("recordings.csv")):
    recording = call("POST", "/collections/check-gait/recordings", DATA.read(file))
    bouts = call("GET", f"/recordings/{recording['id']}/gait{NODE}")["items"]
    found_seconds += sum(bout["end"] - bout["start"] for bout in bouts)
    for row in (row for row in reference if row["file"] == file):
        start, end = float(row["start"]), float(row["end"])
        seconds = sum(overlap(bout, start, end) for bout in bouts)
        shared, true_seconds = shared + seconds, true_seconds + end - start
        if seconds:
            cadence = sum(overlap(bout, start, end) * bout["cadence"] for bout in bouts) / seconds
            cadence_errors.append(abs(cadence / float(row["cadence"]) - 1))
        true = [float(e["time"]) for e in events if e["file"] == file and start <= float(e["time"]) <= end]
        found = [time for bout in bouts for time in bout["contacts"] if start - TOLERANCE <= time <= end + TOLERANCE]
        true_contacts, found_contacts = true_contacts + len(true), found_contacts + len(found)
        contact_errors += pair(true, found)

for what, right, true, found in [
    ("Walking", shared, true_seconds, found_seconds),
    ("Contacts", len(contact_errors), true_contacts, found_contacts),
]:
    print(f"{what}: sensitivity {right / true:.2f}, precision {right / found:.2f}, F {2 * right / (true + found):.2f}")
print(f"Contacts: median error {1000 * statistics.median(contact_errors):.0f} ms")
close = sum(error < 0.05 for error in cadence_errors)
print(f"Cadence: {close} of {len(reference)} within 5%, mean error {statistics.mean(cadence_errors):.1%}")
