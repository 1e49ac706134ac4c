package org.motiondex.agent.record;

import java.io.IOException;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;

/** Writes every sample unchanged, with its node. Adds a time column unless the lines have one. */
final class RawTable implements SampleSink {
    private final LineFormat columns;
    private final CaptureFiles pieces;
    private final String head;

    RawTable(LineFormat columns, Collection<NodeClock> clocks, CaptureFiles pieces) {
        this.columns = columns;
        this.pieces = pieces;
        DoubleSummaryStatistics rates =
                clocks.stream().mapToDouble(NodeClock::rate).summaryStatistics();
        // State the rate when the nodes agree within 2%, a rule of thumb. The server can then tell heavy sample loss
        // from a lower rate.
        head = (!columns.hasTime() && rates.getMax() < 1.02 * rates.getMin()
                        ? "# Sample rate: " + CaptureFiles.decimal(rates.getMin()) + "\n"
                        : "")
                + (columns.hasTime() ? "" : "time [s],")
                + (columns.hasNode() ? "node," : "")
                + String.join(",", columns.titles());
    }

    @Override
    public void add(LineFormat.Sample sample, double time, double rate) throws IOException {
        String cells = (columns.hasNode() ? sample.node() + "," : "") + String.join(",", sample.values());
        pieces.write(head, time, columns.hasTime() ? cells : CaptureFiles.decimal(time) + "," + cells);
    }
}
