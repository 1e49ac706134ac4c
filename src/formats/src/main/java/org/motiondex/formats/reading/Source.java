package org.motiondex.formats.reading;

import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;

/**
 * A feed with its sampling grid, its node and its trial.
 *
 * @param node empty for the default
 * @param trial which of several trials of its sensor it holds; empty when there is only one
 */
record Source(Feed feed, SampleGrid sampleGrid, String node, String trial) {
    static Source of(Feed feed, Draft draft) {
        return new Source(
                feed, new SampleGrid(feed, draft), feed.headings().get(0).node(), "");
    }

    Source at(String otherNode, String otherTrial) {
        return new Source(feed, sampleGrid, otherNode, otherTrial);
    }

    String sensor() {
        return feed.headings().get(0).sensor();
    }

    /** The name of its first channel. */
    String channel() {
        return feed.headings().get(0).withNode(node).channel();
    }

    /**
     * Whether both have comparable start dates, and one ends before the other starts. A second of overlap is allowed.
     */
    boolean isApartFrom(Source other) {
        double later = sampleGrid.start().since(other.sampleGrid.start());
        return sampleGrid.start().sort() > 0
                && sampleGrid.start().sort() == other.sampleGrid.start().sort()
                && Math.abs(later) > 1
                && (later > 0 ? later - other.sampleGrid.seconds() : -later - sampleGrid.seconds()) > -1;
    }
}
