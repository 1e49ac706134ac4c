// A video of a recording, from a file on this computer. It is never uploaded, and stays open until the tab is loaded again.
import { button, card, fileButton, fill, form, h, input, select, submit } from "../dom.js";
import { keyButton } from "../keys.js";

const USUAL_FRAME = 1 / 30;

/** By the id of the recording. */
const addresses = new Map();
let speed = "1";

export function keepVideo(recordingId, file) {
  if (addresses.has(recordingId)) URL.revokeObjectURL(addresses.get(recordingId));
  addresses.set(recordingId, URL.createObjectURL(file));
}

export const hasVideo = (recordingId) => addresses.has(recordingId);

/**
 * All times are the recording's. `played` is told the time of each frame that shows. `synchronise` is given a new offset
 * to save, which is the time at which the video starts; without it, the offset cannot be changed.
 */
export function videoPanel(recording, { played, synchronise, opened }) {
  const video = h("video", { playsinline: true, "aria-label": "The recording's video" });
  const node = h("div");
  const note = h("p.quiet", { role: "status" });
  const playing = keyButton("Play", "Space", toggle);
  const offsetField = input("Video starts at (s)", "offset", "", { type: "number", step: "any", required: true });
  let offset = recording.videoOffsetSeconds ?? 0;
  let frame = null;
  let marked = false;
  let loop = null;

  const isOpen = () => hasVideo(recording.id);

  function seek(time) {
    if (!isOpen()) return;
    video.currentTime = Math.max(0, time - offset);
    const outside = time < offset || time - offset > video.duration;
    fill(note, outside && "The video does not cover this time.");
  }

  function play() {
    // A pause that comes before the start is no fault.
    video.play().catch(() => {});
  }

  function toggle() {
    if (video.paused && isOpen()) play();
    else video.pause();
  }

  function stepFrames(frames) {
    video.pause();
    video.currentTime = Math.max(0, video.currentTime + frames * (frame ?? USUAL_FRAME));
  }

  /** A browser does not tell the frame rate, so it is measured from frames that follow each other in play. */
  function measure(last) {
    video.requestVideoFrameCallback?.((_, shown) => {
      const apart = last && !video.paused && !video.seeking && shown.mediaTime - last.mediaTime;
      if (apart > 0.002) frame = Math.min(frame ?? apart, apart);
      measure(shown);
    });
  }

  function follow() {
    if (loop && !video.paused && video.currentTime + offset > loop.end) seek(loop.start);
    played(video.currentTime + offset, !video.paused);
    if (!node.isConnected) video.pause();
    if (!video.paused) requestAnimationFrame(follow);
  }

  function mark() {
    video.pause();
    marked = true;
    fill(note, "Now click the same moment in the signal.");
  }

  /** Takes a click on the signal, and tells whether it was the second mark of a moment. */
  function clicked(time) {
    if (!marked) {
      seek(time);
      return false;
    }
    marked = false;
    synchronise(Number((time - video.currentTime).toFixed(3)));
    return true;
  }

  function setOffset(seconds) {
    offset = seconds ?? 0;
    offsetField.control.value = offset;
    fill(
      note,
      seconds == null && synchronise && "To line it up, pause at a moment that shows in the signal too, and mark it.",
    );
    if (isOpen()) played(video.currentTime + offset);
  }

  function open([file]) {
    keepVideo(recording.id, file);
    draw();
    opened?.();
  }

  function draw() {
    const opening = fileButton(isOpen() ? "Open another" : "Open a video", open, { accept: "video/*" });
    if (!isOpen())
      return fill(
        node,
        card(null, h("div.row", {}, opening, h("span.quiet.beside", {}, "It stays on this computer."))),
      );
    video.src = addresses.get(recording.id);
    video.playbackRate = Number(speed);
    frame = null;
    const onchange = ({ target }) => {
      speed = target.value;
      video.playbackRate = Number(speed);
    };
    const speeds = ["0.1", "0.25", "0.5", "1", "2"].map((each) => [each, `${each}×`]);
    fill(
      node,
      card(
        null,
        video,
        h(
          "div.row",
          {},
          playing,
          keyButton("Back", ",", () => stepFrames(-1)),
          keyButton("On", ".", () => stepFrames(1)),
          select("Speed", "speed", speeds, speed, { onchange }),
        ),
        synchronise &&
          form(
            (fields) => synchronise(Number(fields.offset)),
            offsetField,
            submit("Set"),
            button("Mark this moment", mark),
          ),
        note,
        h("div.row", {}, opening),
      ),
    );
  }

  for (const event of ["play", "pause"])
    video.addEventListener(event, () => {
      playing.firstChild.data = video.paused ? "Play" : "Pause";
      follow();
    });
  video.addEventListener("seeked", () => played(video.currentTime + offset));
  video.addEventListener("ended", () => loop && loop.start - offset < video.duration && repeat(loop));
  video.addEventListener("error", () => fill(note, "This browser cannot play the file. Convert it to MP4 or WebM."));

  /** Plays an interval again and again, without sound. */
  function repeat(interval) {
    loop = interval;
    if (!isOpen()) return;
    video.muted = true;
    seek(interval.start);
    if (interval.end > offset) play();
  }

  measure();
  draw();
  setOffset(recording.videoOffsetSeconds);
  const keys = { " ": toggle, ",": () => stepFrames(-1), ".": () => stepFrames(1) };
  return { node, keys, seek, clicked, setOffset, repeat };
}
