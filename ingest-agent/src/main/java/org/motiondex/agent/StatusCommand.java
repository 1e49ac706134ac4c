package org.motiondex.agent;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;
import org.motiondex.agent.spool.DeliveryLog;
import org.motiondex.agent.spool.Spool;
import org.motiondex.agent.spool.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description =
                "Shows what waits, what was sent and what was refused. The exit status is 1 while an agent has a problem.")
final class StatusCommand implements Callable<Integer> {
    private static final int LISTED = 10;

    @Mixin
    private SpoolOption spool = new SpoolOption();

    @Override
    public Integer call() throws IOException {
        List<Path> folders = spool.existing();
        if (folders.isEmpty()) {
            throw new Failure("There is no spool. Run watch or record first, or name theirs with --spool.");
        }
        boolean sound = true;
        for (Path folder : folders) {
            Status status = Status.read(folder);
            Terminal.say(
                    status.task() + ": " + (Spool.isInUse(folder) ? "running" : "not running") + ", spool " + folder);
            status.problems().values().forEach(problem -> Terminal.say("  Problem: " + problem));
            sound &= status.problems().isEmpty();
            list(status.waiting(), "waiting", status.firstWaiting());
            for (String report : List.of(DeliveryLog.SENT, DeliveryLog.REFUSED)) {
                Deque<String> last = new ArrayDeque<>();
                long count = new DeliveryLog(folder, report).read(row -> {
                    last.add(row.time() + " " + row.file() + ": " + row.outcome());
                    if (last.size() > LISTED) {
                        last.remove();
                    }
                });
                list(count, report, last);
            }
        }
        return sound ? 0 : 1;
    }

    private static void list(long count, String what, Collection<String> some) {
        Terminal.say("  " + count + " " + what + (count > some.size() ? ", among them:" : ""));
        some.forEach(item -> Terminal.say("    " + item));
    }
}
