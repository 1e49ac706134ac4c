package org.motiondex.agent.spool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;
import org.motiondex.agent.send.Backoff;
import org.motiondex.agent.send.Connection;
import org.motiondex.agent.send.Sender;
import org.motiondex.agent.send.Unavailable;

/**
 * Delivers the recordings in an outbox. After a failure it backs off, goes on to the next recording, and retries the
 * failed one in the next pass. It gives up only when the outbox is ending.
 */
public final class DeliveryLoop {
    // The bounds on the pause between passes. Rules of thumb that trade prompt delivery against load.
    private static final long LOOK_MILLISECONDS = 500;
    private static final long LONGEST_REST_MILLISECONDS = 60_000;

    private final Connection connection;
    private final Sender sender;
    private final Spool spool;
    private final DeliveryLog sent;
    private final DeliveryLog refused;
    private final Set<UUID> sentKeys = new HashSet<>();
    private final Set<UUID> refusedKeys = new HashSet<>();
    private final Backoff backoff = new Backoff();
    private boolean collectionExists;
    private boolean anyRefused;

    public DeliveryLoop(Connection connection, Spool spool) throws IOException {
        this.connection = connection;
        this.spool = spool;
        sender = new Sender(connection, false);
        sent = new DeliveryLog(spool.folder(), DeliveryLog.SENT);
        refused = new DeliveryLog(spool.folder(), DeliveryLog.REFUSED);
        sent.read(row -> sentKeys.add(row.key()));
        refused.read(row -> refusedKeys.add(row.key()));
    }

    /** Runs until the outbox has ended and is empty, which may be never. Returns whether nothing was refused. */
    public boolean deliver(Outbox outbox) throws InterruptedException {
        while (true) {
            boolean ending = outbox.isEnding();
            long began = System.nanoTime();
            List<Outbox.Parcel> waiting;
            try {
                waiting = outbox.waiting(
                        parcel -> sentKeys.contains(key(parcel, false)) || refusedKeys.contains(key(parcel, true)));
                spool.problem("source", null);
            } catch (IOException | UncheckedIOException e) {
                pause(
                        "source",
                        new Failure("What waits cannot be read or prepared (" + e + "). Check the disk."),
                        ending);
                continue;
            }
            // Pause five times as long as the scan took, so that a large folder is scanned less often.
            long rest = Math.max(
                    LOOK_MILLISECONDS,
                    Math.min(LONGEST_REST_MILLISECONDS, 5 * (System.nanoTime() - began) / 1_000_000));
            List<String> names = waiting.stream()
                    .map(parcel -> parcel.upload().shown())
                    .collect(Collectors.toCollection(ArrayList::new));
            spool.waiting(names);
            if (ending && waiting.isEmpty()) {
                return !anyRefused;
            }
            for (Outbox.Parcel parcel : waiting) {
                if (parcel.ready() && deliver(parcel, outbox, ending)) {
                    names.remove(parcel.upload().shown());
                    spool.waiting(names);
                }
            }
            Thread.sleep(ending && names.isEmpty() ? 0 : rest);
        }
    }

    /** A delivery's key in the logs. A refusal's key includes the parameters, so other options retry the file. */
    private UUID key(Outbox.Parcel parcel, boolean withParameters) {
        return UUID.nameUUIDFromBytes(String.join(
                        "\0",
                        connection.destination(),
                        parcel.upload().shown(),
                        parcel.version(),
                        withParameters
                                ? new TreeMap<>(parcel.upload().parameters())
                                        + parcel.upload().labelFiles().stream()
                                                .map(file -> " " + file.offset())
                                                .collect(Collectors.joining())
                                : "")
                .getBytes(UTF_8));
    }

    private boolean deliver(Outbox.Parcel parcel, Outbox outbox, boolean ending) throws InterruptedException {
        try {
            if (!collectionExists) {
                connection.createCollection();
                collectionExists = true;
            }
            if (outbox.isStale(parcel)) {
                return false;
            }
            String fault = parcel.fault();
            Sender.Outcome outcome =
                    // Any piece that gets through resets the backoff, since the link works between its cuts.
                    fault == null
                            ? sender.send(parcel.upload(), bytes -> backoff.reset())
                            : Sender.Outcome.refused(fault);
            if (outcome.state() != Sender.State.REFUSED) {
                outbox.stored(parcel);
            }
            note(parcel, outcome);
            backoff.reset();
            spool.problem("delivery", null);
            return true;
        } catch (Failure e) {
            collectionExists = false;
            pause("delivery", e, ending);
        } catch (IOException e) {
            pause(
                    "delivery",
                    new Failure(parcel.upload().shown() + " or the spool cannot be used (" + e + "). Check the disk."),
                    ending);
        }
        return false;
    }

    private void note(Outbox.Parcel parcel, Sender.Outcome outcome) throws IOException {
        boolean refusal = outcome.state() == Sender.State.REFUSED;
        String shown = parcel.upload().shown();
        UUID key = key(parcel, refusal);
        (refusal ? refused : sent)
                .add(new DeliveryLog.Row(
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                        shown,
                        refusal ? outcome.messages().get(0) : outcome.recordingId(),
                        key));
        (refusal ? refusedKeys : sentKeys).add(key);
        anyRefused |= refusal;
        outcome.messages()
                .forEach(message -> Terminal.warn((refusal ? "Refused " : "Warning for ") + shown + ": " + message));
        if (!refusal) {
            Terminal.say("Sent " + shown);
        }
    }

    private void pause(String part, Failure failure, boolean ending) throws InterruptedException {
        spool.problem(part, failure.getMessage() + " Nothing is dropped, and it is tried again.");
        if (ending && (backoff.isExhausted() || !(failure instanceof Unavailable))) {
            throw new Failure("Not all was sent. Run the same command again to send the rest.");
        }
        Thread.sleep(backoff.next(failure).toMillis());
    }
}
