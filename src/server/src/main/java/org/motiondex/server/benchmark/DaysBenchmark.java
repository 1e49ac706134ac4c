package org.motiondex.server.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.motiondex.server.client.ApiClient;
import org.motiondex.server.client.SimulatedDays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "days",
        description = "Times a year of days of one simulated subject, with a model of the sample trials.")
final class DaysBenchmark implements Callable<Integer> {
    private static final String ROUTES = "/collections/days";

    @Parameters(paramLabel = "SAMPLES", description = "The project's folder sample-data.")
    private Path samples = Path.of("");

    @Option(names = "--days", description = "Default: 365.")
    private int days = 365;

    @Option(names = "--hours", description = "Recorded on each day. Default: 0.25.")
    private double hours = 0.25;

    @Override
    public Integer call() throws IOException {
        SimulatedDays simulated = new SimulatedDays(samples);
        try (ServerProcess server = new ServerProcess(Path.of(System.getProperty("java.io.tmpdir")), "1g")) {
            ApiClient api = server.start();
            api.call("PUT", ROUTES, new byte[0]);
            for (DataSet.Trial trial : DataSet.read(samples).trials(true)) {
                api.post(
                        ROUTES + "/recordings?subject=" + trial.subject() + "&label=" + trial.label(),
                        Remix.csv(trial.signal()));
            }
            api.train("days");
            int made = IntStream.range(0, days)
                    .parallel()
                    .mapToObj(number -> simulated.day(number, hours))
                    .mapToInt(day -> {
                        api.post(ROUTES + "/recordings?" + day.parameters(), day.csv());
                        return day.sitToStands();
                    })
                    .sum();
            String route = ROUTES + "/days?subject=" + SimulatedDays.SUBJECT;
            Timings.row(days + " days, first after an upload", 1000 * Timings.seconds(() -> api.get(route)), "ms");
            Timings.of(20, i -> api.get(route)).print(days + " days, again");
            Timings.of(10, i -> api.get(route + "&dateFrom=" + (2000 + i) + "-01-01"))
                    .print(days + " days, made anew from the summaries");
            Timings.row(
                    "Sit-to-stands counted",
                    api.get(route)
                            .path("items")
                            .valueStream()
                            .mapToInt(
                                    day -> day.at("/labels/sit-to-stand/count").asInt())
                            .sum(),
                    "of " + made);
        }
        return 0;
    }
}
