package org.motiondex.server.web;

import org.motiondex.server.service.ServiceException;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;

/** A refusal with its HTTP status. Only the web layer throws it, for what is wrong with a request as HTTP. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatusCode status;

    public Problem(HttpStatusCode status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static Problem of(ServiceException refusal) {
        HttpStatusCode status = switch (refusal.kind()) {
            case INVALID -> HttpStatus.BAD_REQUEST;
            case UNUSABLE -> HttpStatus.UNPROCESSABLE_CONTENT;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case CONFLICT -> HttpStatus.CONFLICT;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
            case CUT_SHORT -> HttpStatus.REQUEST_TIMEOUT;
            // The tus protocol's own status.
            case CHECKSUM_MISMATCH -> HttpStatusCode.valueOf(460);
            case BUSY -> HttpStatus.TOO_MANY_REQUESTS;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
        };
        return new Problem(status, String.valueOf(refusal.getMessage()));
    }

    HttpStatusCode status() {
        return status;
    }
}
