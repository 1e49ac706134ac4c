#!/usr/bin/env python3
"""Draws the pictures in docs/tutorial/, from a server on which the tutorial's first part has been followed.

Usage: MOTIONDEX_TOKEN=mdx_... [MOTIONDEX_SERVER=http://127.0.0.1:8080] scripts/draw-tutorial.py
"""
import json
import os
import re
import urllib.request
from html import escape
from pathlib import Path

SERVER = os.environ.get("MOTIONDEX_SERVER", "http://127.0.0.1:8080")
FOLDER = Path(__file__).resolve().parent.parent / "docs" / "tutorial"
CHANNEL = "thigh.acc.x"
COLOURS = {"walk": "#e3e3e3", "stand-to-sit": "#cfe3f5", "sit-to-stand": "#cfeedd", "squat": "#fbd9a5"}
WIDTH, HEIGHT = 860, 250
LEFT, RIGHT, TOP, BOTTOM = 50, 845, 50, 205
LOWEST, HIGHEST = -14, 8


def get(route):
    headers = {"Authorization": "Bearer " + os.environ["MOTIONDEX_TOKEN"]}
    with urllib.request.urlopen(urllib.request.Request(SERVER + "/api/v1" + route, headers=headers)) as answer:
        return json.load(answer)


class Plot:
    """The channel of one recording between two times. Shading lies behind the line."""

    def __init__(self, recording, start, end):
        self.recording, self.start, self.end = recording, start, end
        self.parts = []

    def x(self, seconds):
        return LEFT + (RIGHT - LEFT) * (seconds - self.start) / (self.end - self.start)

    @staticmethod
    def y(value):
        return BOTTOM - (BOTTOM - TOP) * (value - LOWEST) / (HIGHEST - LOWEST)

    def text(self, x, y, words, style='text-anchor="middle"'):
        self.parts.append(f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(str(words))}</text>')

    def shade(self, start, end, colour):
        left, width = self.x(start), self.x(end) - self.x(start)
        self.parts.append(
            f'<rect x="{left:.1f}" y="{TOP}" width="{width:.1f}" height="{BOTTOM - TOP}" fill="{colour}"/>'
        )

    def letter(self, seconds, letter):
        self.text(self.x(seconds), TOP - 8, letter, 'text-anchor="middle" font-family="monospace" font-size="16"')

    def save(self, name, tick):
        route = f"/recordings/{self.recording}/samples?channels={CHANNEL}&start={self.start}&end={self.end}"
        samples = get(route)["channels"][0]
        points = " ".join(f"{self.x(t):.1f},{self.y(v):.1f}" for t, v in zip(samples["time"], samples["values"]))
        self.parts.append(f'<polyline points="{points}" fill="none" stroke="#1b3a5c" stroke-width="1.2"/>')
        self.parts.append(f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" fill="none" stroke="#777"/>')
        for seconds in range(self.start, self.end + 1, tick):
            self.text(self.x(seconds), BOTTOM + 17, seconds)
        for value in (-10, -5, 0, 5):
            self.text(LEFT - 6, self.y(value) + 4, value, 'text-anchor="end"')
        self.text((LEFT + RIGHT) / 2, BOTTOM + 36, "seconds")
        self.text(8, 18, CHANNEL + " in m/s²", 'font-weight="bold"')
        (FOLDER / name).write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif"'
            ' font-size="13" fill="#222">\n<rect width="100%" height="100%" fill="#fff"/>\n'
            + "\n".join(self.parts)
            + "\n</svg>\n",
            encoding="utf-8",
        )


def main():
    FOLDER.mkdir(exist_ok=True)
    ids = {item["subject"]: item["id"] for item in get("/collections/first/recordings")["items"]}
    transcript = get(f"/recordings/{ids['p10']}/transcripts?channels={CHANNEL}&view=measured&scale=0.2")["items"][0]
    step = transcript["step"]

    plot = Plot(ids["p10"], 0, 83)
    for label in get(f"/recordings/{ids['p10']}/labels")["items"]:
        plot.shade(label["start"], label["end"], COLOURS[label["label"]])
    for place, (label, colour) in enumerate(COLOURS.items()):
        plot.parts.append(f'<rect x="{360 + 120 * place}" y="24" width="14" height="14" fill="{colour}"/>')
        plot.text(380 + 120 * place, 36, label, "")
    plot.save("signal.svg", 10)

    plot = Plot(ids["p10"], 26, 30)
    for number, run in enumerate(re.finditer(r"(.)\1*", transcript["symbols"][260:300])):
        plot.shade(26 + run.start() * step, 26 + run.end() * step, "#eef2f6" if number % 2 else "#fff")
    for i in range(260, 300):
        plot.letter((i + 0.5) * step, transcript["symbols"][i])
    plot.save("letters.svg", 1)

    plot = Plot(ids["p10"], 14, 30)
    found = [match.start() for match in re.finditer("(?=b..c)", transcript["symbols"][:300])]
    plot.shade(found[0] * step, (found[-1] + 4) * step, COLOURS["squat"])
    for run in re.finditer(r"(.)\1*", transcript["symbols"][140:300]):
        plot.letter(14 + (run.start() + run.end()) / 2 * step, run[1])
    for seconds, words in ((15.3, "sitting down"), (20.9, "standing up"), (27.9, "b??c")):
        plot.text(plot.x(seconds), TOP + 20, words)
    plot.save("ngrams.svg", 2)

    plot = Plot(ids["p11"], 0, 70)
    for match in get("/collections/first/templates/squat/matches?subject=p11")["items"]:
        plot.shade(match["start"], match["end"], COLOURS["squat"])
        plot.text(plot.x((match["start"] + match["end"]) / 2), TOP - 8, f"squat, score {match['score']:.2f}")
    plot.save("matches.svg", 10)


if __name__ == "__main__":
    main()
