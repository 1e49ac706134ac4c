package org.motiondex.agent.record;

import java.io.IOException;

/** Receives a capture's timed samples, and writes what is uploaded: raw samples, features or changes of activity. */
interface SampleSink {
    void add(LineFormat.Sample sample, double time, double rate) throws IOException;

    default void finish() throws IOException {}
}
