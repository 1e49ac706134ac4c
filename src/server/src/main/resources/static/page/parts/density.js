import { file, path } from "../api.js";
import { h, later } from "../dom.js";

/** The picture of one channel's density map in a place. */
export function densityMap({ recordingId, start, end }, channel, caption) {
  const picture = async () =>
    h("img", {
      src: await file(path`/recordings/${recordingId}/density-maps`, { start, end, channels: channel }, "image/png"),
      alt: `Density map of ${caption}`,
      onload: (event) => URL.revokeObjectURL(event.target.src),
    });
  return h("figure.tile", {}, later(picture), h("figcaption", {}, caption));
}
