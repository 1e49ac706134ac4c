package org.motiondex.agent.record;

import java.io.IOException;

/** What is sent of a capture's samples. */
interface SampleSink {
    void add(LineFormat.Sample sample, double time, double rate) throws IOException;

    default void finish() throws IOException {}
}
