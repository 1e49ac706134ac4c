package org.motiondex.agent.record;

import java.io.IOException;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;

/** Every sample as it was written, with its node and, unless it has its own, its time. */
final class RawTable implements SampleSink {
    private final LineFormat columns;
    private final Pieces pieces;
    private final String head;

    RawTable(LineFormat columns, Collection<NodeClock> clocks, Pieces pieces) {
        this.columns = columns;
        this.pieces = pieces;
        DoubleSummaryStatistics rates =
                clocks.stream().mapToDouble(NodeClock::rate).summaryStatistics();
        // With a stated rate, the server tells lost samples from a slower clock however many are lost.
        head = (!columns.hasTime() && rates.getMax() < 1.02 * rates.getMin()
                        ? "# Sample rate: " + Pieces.decimal(rates.getMin()) + "\n"
                        : "")
                + (columns.hasTime() ? "" : "time [s],")
                + (columns.hasNode() ? "node," : "")
                + String.join(",", columns.titles());
    }

    @Override
    public void add(LineFormat.Sample sample, double time, double rate) throws IOException {
        String cells = (columns.hasNode() ? sample.node() + "," : "") + String.join(",", sample.values());
        pieces.write(head, time, columns.hasTime() ? cells : Pieces.decimal(time) + "," + cells);
    }
}
