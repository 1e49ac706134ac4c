package org.motiondex.server;

import static java.util.Objects.requireNonNullElse;

import java.net.BindException;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.motiondex.server.database.Settings;
import org.motiondex.server.database.StartupException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A running server. */
public final class Server implements AutoCloseable {
    private final ConfigurableApplicationContext context;
    private final Settings settings;

    @EnableScheduling
    @SpringBootApplication(proxyBeanMethods = false)
    static class Application {}

    private Server(ConfigurableApplicationContext context, Settings settings) {
        this.context = context;
        this.settings = settings;
    }

    public static Server start(Settings settings) {
        return start(settings, WebApplicationType.SERVLET);
    }

    /** Starts the server's components for a command that works on stored data. It opens no port and runs no job. */
    static Server withoutServing(Settings settings) {
        return start(settings, WebApplicationType.NONE);
    }

    private static Server start(Settings settings, WebApplicationType type) {
        SpringApplication application = new SpringApplication(Application.class);
        application.setWebApplicationType(type);
        application.addInitializers(context -> context.getBeanFactory().registerSingleton("settings", settings));
        return new Server(
                application.run("--server.address=" + settings.bind(), "--server.port=" + settings.port()), settings);
    }

    public String url() {
        String host = settings.bind().equals("0.0.0.0") ? Settings.LOOPBACK : settings.bind();
        boolean tls = Stream.of("certificate", "key-store", "bundle")
                .anyMatch(key -> context.getEnvironment().containsProperty("server.ssl." + key));
        return (tls ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + context.getEnvironment().getProperty("local.server.port");
    }

    public <T> T part(Class<T> type) {
        return context.getBean(type);
    }

    /** Waits until a signal stops the process. */
    void awaitStop() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    /** The innermost message of a failure, which is the one that names the cause. */
    static String explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BindException) {
                return "The server cannot listen there: " + cause.getMessage() + ". Choose another --port or --bind.";
            }
            if (cause instanceof StartupException || cause.getCause() == null) {
                return requireNonNullElse(cause.getMessage(), cause.toString());
            }
        }
        return failure.toString();
    }

    @Override
    public void close() {
        context.close();
    }
}
