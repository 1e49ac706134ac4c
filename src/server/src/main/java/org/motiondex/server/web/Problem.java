package org.motiondex.server.web;

import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;

/** A request that is refused. The message becomes the problem's detail, and names the cause and the cure. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatusCode status;

    public Problem(HttpStatusCode status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    public static Problem badRequest(String detail) {
        return new Problem(HttpStatus.BAD_REQUEST, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(HttpStatus.NOT_FOUND, detail);
    }

    public static Problem conflict(String detail) {
        return new Problem(HttpStatus.CONFLICT, detail);
    }

    public static Problem unprocessable(String detail) {
        return new Problem(HttpStatus.UNPROCESSABLE_CONTENT, detail);
    }

    public HttpStatusCode status() {
        return status;
    }
}
