package org.motiondex.server;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.motiondex.server.database.DatabaseAccess;
import org.motiondex.server.maintenance.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description =
                "Writes the whole database to one file: recordings, labels, models, jobs, tokens and the audit log. The server may be running.")
final class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup to make, such as motiondex-backup.zip.")
    private Path file = Path.of("");

    @Option(names = "--data-dir", paramLabel = "DIR", description = "The server's. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("data");

    @Override
    public Integer call() throws IOException, SQLException {
        try (DatabaseAccess database = DatabaseAccess.toExisting(dataDir)) {
            System.out.println("Wrote " + Backup.write(database.url(), file) + " to " + file);
        }
        return 0;
    }
}
