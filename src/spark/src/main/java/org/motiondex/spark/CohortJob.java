package org.motiondex.spark;

import java.io.Serializable;
import java.util.TreeMap;
import java.util.UUID;
import org.motiondex.mining.codec.Envelope;

/** All that decides a file's results, as plain data that is sent to the executors. */
record CohortJob(byte[] model, TreeMap<String, byte[]> queries, TreeMap<String, String> parameters, int k)
        implements Serializable {
    /** A hash of the job. Only runs with the same fingerprint may share an output folder. */
    String fingerprint() {
        return UUID.nameUUIDFromBytes(new Envelope("MDXJ", "job", 1, 1).seal(out -> {
                    out.bytes(model);
                    out.map(queries, out::bytes);
                    out.map(parameters, out::text);
                    out.integer(k);
                }))
                .toString();
    }
}
