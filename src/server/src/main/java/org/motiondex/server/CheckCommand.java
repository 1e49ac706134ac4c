package org.motiondex.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.database.DatabaseAccess;
import org.motiondex.server.database.Settings;
import org.motiondex.server.maintenance.Integrity;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description =
                "Verifies checksums, and that samples and indexes agree with the uploaded files. The server may be running.")
final class CheckCommand implements Callable<Integer> {
    @Option(names = "--data-dir", paramLabel = "DIR", description = "The server's. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("data");

    @Option(names = "--repair", description = "Rebuild samples and indexes that do not agree.")
    private boolean repair;

    @Override
    public Integer call() throws IOException {
        String url = DatabaseAccess.runningUrl(dataDir);
        Path scratch = Files.createTempDirectory("motiondex-check");
        try (Server server =
                Server.withoutServing(new Settings(url == null ? dataDir : scratch, Settings.LOOPBACK, 0, null, url))) {
            Integrity.Report report =
                    server.part(Integrity.class).check(DataFolder.indexIn(dataDir), repair, System.out::println);
            System.out.println(report.recordings() + " recordings checked, " + report.repaired() + " repaired, "
                    + report.faults() + " faults");
            return report.faults() == 0 ? 0 : 1;
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }
}
