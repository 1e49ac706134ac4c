package org.motiondex.server.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The queue that a route waits in. A route without one is answered from memory and the index, in a few milliseconds. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Workload {
    Kind value();

    /** What a route spends its time on. */
    enum Kind {
        UPLOAD,
        DOWNLOAD,
        /** A download when CSV is asked for, which has no limit of size. */
        CSV_DOWNLOAD
    }
}
