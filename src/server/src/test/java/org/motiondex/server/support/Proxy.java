package org.motiondex.server.support;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Passes loopback connections on to a port, and cuts each after the number of bytes that it is told. */
public final class Proxy implements Closeable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicLong passed = new AtomicLong();
    private final AtomicLong cuts = new AtomicLong();
    private volatile boolean down;

    public Proxy(int target, LongSupplier bytesOut, LongSupplier bytesBack) throws IOException {
        background(() -> {
            while (true) {
                Socket near = listener.accept();
                long out = bytesOut.getAsLong();
                long back = bytesBack.getAsLong();
                background(() -> {
                    try (near;
                            Socket far = new Socket(InetAddress.getLoopbackAddress(), target)) {
                        sockets.add(near);
                        near.setTcpNoDelay(true);
                        far.setTcpNoDelay(true);
                        background(() -> pass(far, near, back));
                        return pass(near, far, out);
                    } finally {
                        sockets.remove(near);
                    }
                });
            }
        });
    }

    private static void background(Callable<?> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }

    private long pass(Socket from, Socket to, long most) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[1 << 14];
            long left = most;
            for (int read = 0;
                    read >= 0 && left > 0 && !down;
                    read = from.getInputStream().read(buffer)) {
                to.getOutputStream().write(buffer, 0, (int) Math.min(read, left));
                passed.addAndGet(read);
                left -= read;
                if (left <= 0) {
                    return cuts.incrementAndGet();
                }
            }
            return 0;
        }
    }

    public static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    /** One that cuts nothing, before the database at a JDBC address. */
    public static Proxy before(String jdbcUrl) throws IOException {
        return new Proxy(
                URI.create(jdbcUrl.substring("jdbc:".length())).getPort(), () -> Long.MAX_VALUE, () -> Long.MAX_VALUE);
    }

    /** The address with this proxy's port in place of its own. */
    public String through(String url) {
        return url.replaceFirst("(//[^/:]+):\\d+", "$1:" + listener.getLocalPort());
    }

    public long passed() {
        return passed.get();
    }

    public long cuts() {
        return cuts.get();
    }

    /** While it is down, it closes every connection. */
    public void down(boolean isDown) throws IOException {
        down = isDown;
        for (Socket socket : isDown ? sockets : Set.<Socket>of()) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        down(true);
    }
}
