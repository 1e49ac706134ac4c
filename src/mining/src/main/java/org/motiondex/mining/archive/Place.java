package org.motiondex.mining.archive;

import org.motiondex.mining.align.Figure;
import org.motiondex.mining.model.Agreement;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.sketch.Sketch;

/** An interval of a stored recording, in the two forms that it is compared by. */
record Place(int recording, Interval interval, byte[] sketch, Figure figure) {
    static Place of(Shelf shelf, Interval interval, byte[] sketch) {
        return new Place(shelf.recording(), interval, sketch, Figure.of(shelf.outline(interval)));
    }

    double likeness(Place other) {
        return Agreement.likeness(Sketch.cosine(sketch, other.sketch), figure.likeness(other.figure));
    }

    Hit hit(double score) {
        return new Hit(recording, interval, score);
    }
}
