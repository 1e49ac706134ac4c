package org.motiondex.server.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.service.Outage;
import org.motiondex.server.service.ServiceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Turns every failure into an RFC 9457 problem. */
@RestControllerAdvice
class ProblemResponses {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemResponses.class);

    private final ApplicationEventPublisher events;

    ProblemResponses(ApplicationEventPublisher events) {
        this.events = events;
    }

    /** The body of an error. */
    record Body(String type, String title, int status, String detail) {}

    @ExceptionHandler
    @Nullable
    ResponseEntity<Body> respond(Exception failure, HttpServletRequest request, HttpServletResponse servletResponse)
            throws Exception {
        if (servletResponse.isCommitted()) {
            if ((failure instanceof Problem || failure instanceof ServiceException)
                    && request.getMethod().matches("POST|PATCH")) {
                // The client went away in mid-upload. That is common on a poor network, and needs no stack trace.
                return null;
            }
            // Part of the response has been sent. Breaking the connection is the only way to say that it is incomplete.
            throw failure;
        }
        servletResponse.resetBuffer();
        servletResponse.setHeader(HttpHeaders.CONTENT_DISPOSITION, "inline");
        servletResponse.setContentLengthLong(-1);
        Problem problem = translate(failure, request);
        HttpStatusCode status = problem.status();
        ResponseEntity.BodyBuilder response =
                ResponseEntity.status(status).contentType(MediaType.APPLICATION_PROBLEM_JSON);
        if (failure instanceof ErrorResponse standard) {
            response.headers(standard.getHeaders());
        }
        if (status == HttpStatus.UNAUTHORIZED || status == HttpStatus.FORBIDDEN) {
            response.header(HttpHeaders.WWW_AUTHENTICATE, challenge(status, request));
        }
        if (status == HttpStatus.SERVICE_UNAVAILABLE || status == HttpStatus.TOO_MANY_REQUESTS) {
            // Two seconds is a rule of thumb. The server does not estimate how long the wait will be.
            response.header(HttpHeaders.RETRY_AFTER, "2");
        }
        return response.body(new Body(
                "about:blank",
                status instanceof HttpStatus known ? known.getReasonPhrase() : "Checksum Mismatch",
                status.value(),
                String.valueOf(problem.getMessage())));
    }

    /** By RFC 6750, a request that had no bearer token gets no error code. */
    private static String challenge(HttpStatusCode status, HttpServletRequest request) {
        if (status == HttpStatus.FORBIDDEN) {
            return "Bearer error=\"insufficient_scope\"";
        }
        return String.valueOf(request.getHeader(HttpHeaders.AUTHORIZATION)).matches("(?i)Bearer +\\S.*")
                ? "Bearer error=\"invalid_token\""
                : "Bearer";
    }

    private Problem translate(Exception failure, HttpServletRequest request) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof ServiceException refusal) {
            return Problem.of(refusal);
        }
        if (failure instanceof UnreadableException unreadable) {
            return new Problem(
                    unreadable.isTooLarge() ? HttpStatus.CONTENT_TOO_LARGE : HttpStatus.UNPROCESSABLE_CONTENT, message);
        }
        if (failure instanceof Refusal refusal) {
            return refused(refusal, request);
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return mismatch.getRequiredType() == UUID.class
                    ? new Problem(
                            HttpStatus.NOT_FOUND,
                            "There is no " + mismatch.getName()
                                    + " with that id. Ids are UUIDs, as the lists give them.")
                    : new Problem(
                            HttpStatus.BAD_REQUEST,
                            "The parameter " + mismatch.getName() + " cannot be "
                                    + UnreadableException.quote(String.valueOf(mismatch.getValue()))
                                    + ". See /docs for what it takes.");
        }
        if (failure instanceof ErrorResponse standard
                && standard.getStatusCode().is4xxClientError()) {
            HttpStatus status = HttpStatus.valueOf(standard.getStatusCode().value());
            return new Problem(
                    status,
                    (status == HttpStatus.NOT_FOUND
                                    ? "There is no such route."
                                    : standard.getBody().getDetail())
                            + " See /docs for the routes and what they take.");
        }
        if (failure instanceof InvalidParameterException) {
            return new Problem(
                    HttpStatus.BAD_REQUEST, "The query string is not valid. Percent-encode its values as UTF-8.");
        }
        return unexpected(failure);
    }

    private static Problem refused(Refusal refusal, HttpServletRequest request) {
        String train = "POST /api/v1/collections/"
                + Requests.pathVariables(request).getOrDefault("collection", "{collection}") + "/models";
        return switch (refusal.reason()) {
            case INVALID -> new Problem(HttpStatus.UNPROCESSABLE_CONTENT, String.valueOf(refusal.getMessage()));
            case NEEDS_LABELS ->
                new Problem(
                        HttpStatus.CONFLICT,
                        refusal.getMessage()
                                + " Add some with POST /api/v1/recordings/{id}/labels, then train again with " + train
                                + ".");
            case NEEDS_MULTISCALE ->
                new Problem(
                        HttpStatus.CONFLICT,
                        refusal.getMessage() + " Train one that can with " + train
                                + " and {\"method\": \"multiscale\"}.");
        };
    }

    private Problem unexpected(Exception failure) {
        if (failure instanceof DataIntegrityViolationException
                && failure.getCause() instanceof SQLException sql
                && "23503".equals(sql.getSQLState())) {
            return new Problem(
                    HttpStatus.CONFLICT,
                    "What this request refers to was deleted while it ran. Look again, and repeat it if it still applies.");
        }
        Optional<Outage> outage = Outage.of(failure);
        if (outage.isPresent()) {
            LOG.warn(
                    "A request met an outage of the {}: {}",
                    outage.get(),
                    NestedExceptionUtils.getMostSpecificCause(failure).toString());
            events.publishEvent(outage.get());
            return Problem.of(outage.get().refusal());
        }
        LOG.error("A request failed", failure);
        return new Problem(
                HttpStatus.INTERNAL_SERVER_ERROR,
                failure instanceof StoredDataException
                        ? failure.getMessage() + " The command motiondex check says what is affected."
                        : "The server failed. Its log has the cause.");
    }
}
