package org.motiondex.agent.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.send.Upload;
import org.motiondex.agent.spool.Outbox;
import org.motiondex.agent.spool.Spool;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Seals closed captures, offers their recordings, and deletes a capture once the server has them all. */
public final class Captures implements Outbox {
    private static final JsonMapper JSON = JsonMapper.shared();

    private final Spool spool;
    private final Recorder recorder;
    private final RecordOptions recipe;

    /** The recordings of a capture: each one's parameters, by the name of its file. */
    record Sealed(SortedMap<String, Map<String, String>> files) {}

    /** The last rate that was measured for each node, for a capture that is too short to show one. */
    record Rates(SortedMap<String, Double> nodes) {}

    public Captures(Spool spool, Recorder recorder, RecordOptions recipe) {
        this.spool = spool;
        this.recorder = recorder;
        this.recipe = recipe;
    }

    @Override
    public List<Parcel> waiting(Predicate<Parcel> dealtWith) throws IOException {
        List<Parcel> parcels = new ArrayList<>();
        IOException unsealed = null;
        for (Map.Entry<Capture, Boolean> entry : recorder.captures().entrySet()) {
            Capture capture = entry.getKey();
            Upload lines = Upload.of(capture.lines(), capture.lines().toString(), recipe.parameters(), List.of());
            if (!entry.getValue()) {
                parcels.add(new Parcel(lines, "", false, null));
            } else if (!dealtWith.test(new Parcel(lines, "", true, null))) {
                try {
                    sealed(capture).files().forEach((name, parameters) -> {
                        Path file = capture.folder().resolve(name);
                        Map<String, String> all = new TreeMap<>(parameters);
                        for (String key : List.of("units", "offsets")) {
                            Optional.ofNullable(recipe.parameters().get(key))
                                    .ifPresent(value -> all.putIfAbsent(key, value));
                        }
                        parcels.add(new Parcel(Upload.of(file, file.toString(), all, List.of()), "", true, null));
                    });
                } catch (Failure | JacksonException e) {
                    parcels.add(new Parcel(
                            lines,
                            "",
                            true,
                            e instanceof Failure
                                    ? e.getMessage()
                                    : "The capture is damaged. Its lines stay in the spool."));
                } catch (IOException e) {
                    unsealed = e;
                }
            }
        }
        parcels.removeIf(parcel -> parcel.fault() == null && dealtWith.test(parcel));
        // On a full disk, sending the sealed captures frees the room to seal the others.
        if (unsealed != null && parcels.stream().noneMatch(Parcel::ready)) {
            throw unsealed;
        }
        return parcels;
    }

    private Sealed sealed(Capture capture) throws IOException {
        if (!Files.exists(capture.sealed())) {
            Optional<Capture.Head> head = Files.exists(capture.lines()) ? capture.head() : Optional.empty();
            Path file = spool.folder().resolve("rates.json");
            Rates rates = Files.exists(file) ? JSON.readValue(file, Rates.class) : new Rates(new TreeMap<>());
            Sealed made = new Sealed(head.isEmpty() ? new TreeMap<>() : seal(capture, head.get(), rates));
            Spool.replace(file, JSON.writeValueAsBytes(rates));
            Spool.replace(capture.sealed(), JSON.writeValueAsBytes(made));
        }
        Sealed sealed = JSON.readValue(capture.sealed(), Sealed.class);
        sealed.files()
                .keySet()
                .removeIf(name -> Files.notExists(capture.folder().resolve(name)));
        if (sealed.files().isEmpty()) {
            capture.delete();
        }
        return sealed;
    }

    /** Seals with the options that were in force during the capture. If that fails, retries with this run's options. */
    private SortedMap<String, Map<String, String>> seal(Capture capture, Capture.Head head, Rates rates)
            throws IOException {
        RecordOptions asCaptured = head.recipe().completed(recipe, false);
        RecordOptions asNow = head.recipe().completed(recipe, true);
        try {
            return new CaptureConverter(capture, head, asCaptured).seal(rates.nodes());
        } catch (Failure e) {
            if (asNow.parameters().equals(asCaptured.parameters())) {
                throw e;
            }
            return new CaptureConverter(capture, head, asNow).seal(rates.nodes());
        }
    }

    /** Deletes the delivered file. This writes nothing, so it works on a full disk. */
    @Override
    public void stored(Parcel parcel) throws IOException {
        Files.delete(parcel.upload().files().get(0));
    }

    @Override
    public boolean isEnding() {
        return recorder.hasEnded();
    }
}
