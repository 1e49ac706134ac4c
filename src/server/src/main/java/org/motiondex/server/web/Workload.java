package org.motiondex.server.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the admission queue of a route that transfers files. A route without it uses the queue for searches and other
 * ordinary requests.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Workload {
    Kind value();

    /** What a route spends its time on. */
    enum Kind {
        UPLOAD,
        DOWNLOAD,
        /** A download when CSV is asked for, since that has no limit of size. Otherwise an ordinary request. */
        CSV_DOWNLOAD
    }
}
