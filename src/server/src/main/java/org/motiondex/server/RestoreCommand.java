package org.motiondex.server;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.motiondex.server.database.DatabaseAccess;
import org.motiondex.server.maintenance.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Fills a new data folder, or an empty outside database, from a backup.")
final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "From motiondex backup.")
    private Path file = Path.of("");

    @Option(names = "--data-dir", paramLabel = "DIR", description = "The new folder. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("data");

    @Override
    public Integer call() throws IOException, SQLException {
        try (Restore restore = new Restore(file);
                DatabaseAccess database = DatabaseAccess.toUnused(dataDir)) {
            System.out.println("Restored " + restore.into(database.url()));
        }
        return 0;
    }
}
