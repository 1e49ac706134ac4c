package org.motiondex.server.capacity;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Component
public class AdmissionControl implements HandlerInterceptor, WebMvcConfigurer {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** A request may hold this much of the heap. */
    private static final int BY_MEMORY = (int) Math.max(2, Runtime.getRuntime().maxMemory() / (128 << 20));

    private static final long LARGE_BYTES = 32 << 20;

    private final Queue receiving = new Queue("uploads", 64, 0, 0);
    private final Queue downloading = new Queue("downloads", 16, 0, 0);
    private final Queue answering = new Queue("requests", Math.min(4 * CORES, BY_MEMORY), 64, 20);
    private final Queue reading = new Queue("uploads", Math.min(Math.max(2, CORES), BY_MEMORY), 64, 120);
    private final Queue readingLarge = new Queue("large uploads", Math.max(1, Math.min(CORES, BY_MEMORY) / 2), 8, 1800);
    private final Queue waiting = new Queue("requests that wait for an index or a file", 64, 0, 0);
    private final DiskSpace storage;

    /** Work that reads or writes. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    private record Queue(String what, Semaphore places, int mostWaiting, int patienceSeconds) {
        Queue(String what, int width, int mostWaiting, int patienceSeconds) {
            this(what, new Semaphore(width, true), mostWaiting, patienceSeconds);
        }

        void enter() {
            try {
                if (places.tryAcquire(places.getQueueLength() < mostWaiting ? patienceSeconds : 0, TimeUnit.SECONDS)) {
                    return;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "The server is busy with other " + what + ". Try again after the time in Retry-After.");
        }

        <T> T run(Work<T> work) throws IOException {
            enter();
            try {
                return work.run();
            } finally {
                places.release();
            }
        }
    }

    AdmissionControl(DiskSpace storage) {
        this.storage = storage;
    }

    /** A file needs room twice over: for its samples while it is read, and in the database. */
    public void requireRoom(long fileBytes) {
        storage.requireRoom(2 * fileBytes);
    }

    /** Reads and indexes files in their turn. Large ones never take all the places. */
    public <T> T reading(long bytes, Work<T> work) throws IOException {
        requireRoom(bytes);
        return bytes < LARGE_BYTES ? reading.run(work) : readingLarge.run(() -> reading.run(work));
    }

    /** Runs work that may wait for an index or another lane. The thread's request, if it has one, gives up its place meanwhile. */
    public <T> T aside(Work<T> work) throws IOException {
        HttpServletRequest request =
                RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        ? current.getRequest()
                        : null;
        if (request == null || !(request.getAttribute(Queue.class.getName()) instanceof Queue held)) {
            return work.run();
        }
        request.removeAttribute(Queue.class.getName());
        held.places().release();
        T result = waiting.run(work);
        held.enter();
        request.setAttribute(Queue.class.getName(), held);
        return result;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**").order(1);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Workload declared = handler instanceof HandlerMethod route ? route.getMethodAnnotation(Workload.class) : null;
        Queue lane = answering;
        if (declared != null && declared.value() == Workload.Kind.UPLOAD) {
            storage.requireRoom(request.getContentLengthLong());
            lane = receiving;
        } else if (declared != null && (declared.value() == Workload.Kind.DOWNLOAD || Requests.wantsCsv(request))) {
            lane = downloading;
        }
        lane.enter();
        request.setAttribute(Queue.class.getName(), lane);
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (request.getAttribute(Queue.class.getName()) instanceof Queue lane) {
            lane.places().release();
        }
    }
}
