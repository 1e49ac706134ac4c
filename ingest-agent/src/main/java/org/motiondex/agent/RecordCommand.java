package org.motiondex.agent;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;
import org.motiondex.agent.record.Captures;
import org.motiondex.agent.record.NodeTreeModel;
import org.motiondex.agent.record.Port;
import org.motiondex.agent.record.RecordOptions;
import org.motiondex.agent.record.Recorder;
import org.motiondex.agent.send.Connection;
import org.motiondex.agent.spool.DeliveryLoop;
import org.motiondex.agent.spool.Spool;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "record",
        sortOptions = false,
        description =
                "Reads lines of samples, spools them, cuts them into recordings and uploads those. Without --serial or --tcp it reads standard input.")
final class RecordCommand implements Callable<Integer> {
    @Option(names = "--serial", paramLabel = "PORT", description = "Such as /dev/ttyUSB0 or COM3.")
    private @Nullable String serial;

    @Option(names = "--baud", description = "Default: ${DEFAULT-VALUE}.")
    private int baud = 115_200;

    @Option(names = "--tcp", paramLabel = "HOST:PORT", description = "A socket to connect to.")
    private @Nullable String tcp;

    @Option(
            names = "--cut",
            paramLabel = "SECONDS",
            description = "The length of a recording. Default: ${DEFAULT-VALUE}.")
    private double cut = 600;

    @Option(
            names = "--send",
            paramLabel = "raw|features|changes",
            description = "Samples, their means and deviations, or changes of activity. Default: ${DEFAULT-VALUE}.")
    private String send = "raw";

    @Option(names = "--tree", paramLabel = "FILE", description = "For changes: a node-tree model as JSON.")
    private @Nullable Path tree;

    @Option(
            names = "--probe",
            paramLabel = "SECONDS",
            description = "For changes: how often an unchanged activity is repeated. Default: ${DEFAULT-VALUE}.")
    private double probe = 60;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Mixin
    private SpoolOption spool = new SpoolOption();

    @Option(
            names = "--spool-limit",
            paramLabel = "MB",
            description = "Reading pauses while the spool holds this much. Default: ${DEFAULT-VALUE}.")
    private double spoolLimit = 4000;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Connection connection = server.connect();
        if (serial != null && tcp != null) {
            throw new Failure("There are two sources. Give --serial or --tcp.");
        }
        Port port = serial != null ? Port.serial(serial, baud) : tcp != null ? Port.tcp(tcp) : Port.standardInput();
        RecordOptions recipe = new RecordOptions(
                        reading.parameters(), cut, send, tree == null ? null : NodeTreeModel.read(tree), probe)
                .checked();
        try (Spool open = spool.open("record", port.name(), connection)) {
            Terminal.say("Recording " + port.name() + ". The spool is " + open.folder() + ".");
            Recorder recorder = new Recorder(port, recipe, open, (long) (spoolLimit * 1e6));
            CountDownLatch delivered = new CountDownLatch(1);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(recorder, delivered)));
            try {
                recorder.start();
                return new DeliveryLoop(connection, open).deliver(new Captures(open, recorder, recipe))
                                && !recorder.hasFailed()
                        ? 0
                        : 1;
            } finally {
                delivered.countDown();
            }
        }
    }

    /** The shutdown hook. Stops recording and waits up to 10 s, a rule of thumb, for the last lines to be delivered. */
    private static void finish(Recorder recorder, CountDownLatch delivered) {
        recorder.stop();
        try {
            if (!delivered.await(10, TimeUnit.SECONDS)) {
                Terminal.warn("What is left in the spool is sent at the next start.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
