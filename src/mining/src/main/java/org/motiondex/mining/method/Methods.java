package org.motiondex.mining.method;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.papers.WindowMethods;

/** Finds a method by its name, to train a model or to read one. */
public final class Methods {
    public static final String DEFAULT = Multiscale.NAME;

    /**
     * A model file's body is the method's name, then what the model writes. Versions 2 to 4 add parts to transcript
     * models only.
     */
    private static final Envelope MODEL_FILE = new Envelope("MDXM", "model file", 1, 4);

    private static final Map<String, Function<Options, Trainer>> TRANSCRIBING =
            Map.of(Multiscale.NAME, Multiscale::new, Classic.NAME, Classic::new);

    private Methods() {}

    /** Checks the options, and fills in their defaults. */
    public static Trainer trainer(String name, Options options) {
        Function<Options, Trainer> method = TRANSCRIBING.getOrDefault(name, WindowMethods.TRAINERS.get(name));
        if (method == null) {
            throw Refusal.invalid("There is no method \"" + name + "\". Choose one of "
                    + Stream.concat(TRANSCRIBING.keySet().stream(), WindowMethods.TRAINERS.keySet().stream())
                            .sorted()
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        Trainer trainer = method.apply(options);
        options.effective();
        return trainer;
    }

    public static byte[] write(Model model) {
        return MODEL_FILE.seal(out -> {
            out.text(model.method());
            model.write(out);
        });
    }

    public static Model read(byte[] file) {
        Decoder in = MODEL_FILE.open(file);
        String name = in.text();
        if (TRANSCRIBING.containsKey(name)) {
            return TranscriptModelFormat.read(in);
        }
        if (!WindowMethods.TRAINERS.containsKey(name)) {
            throw new StoredDataException(
                    StoredDataException.Fault.TOO_NEW,
                    "The model file is too new: this release has no method \"" + name + "\". Upgrade Motiondex.");
        }
        return WindowMethods.read(name, in);
    }
}
