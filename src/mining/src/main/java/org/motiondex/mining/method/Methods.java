package org.motiondex.mining.method;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.refusal.Refusal;
import org.motiondex.mining.window.DensityMaps;
import org.motiondex.mining.window.NeuroFuzzy;
import org.motiondex.mining.window.NodeTree;
import org.motiondex.mining.window.Radio;
import org.motiondex.mining.window.WindowModel;

/** Finds a method by its name, to train a model or to read one. */
public final class Methods {
    public static final String DEFAULT = Multiscale.NAME;

    /** A model file's body is the method's name, then what the model writes. Versions 2 to 4 add to a transcript model. */
    public static final Envelope MODEL_FILE = new Envelope("MDXM", "model file", 1, 4);

    private record Method(Function<Options, Trainer> trainer, BiFunction<String, Decoder, Model> reader) {}

    private static final SortedMap<String, Method> BY_NAME = new TreeMap<>(Map.of(
            Multiscale.NAME,
            new Method(Multiscale::new, TranscriptModel::read),
            Classic.NAME,
            new Method(Classic::new, TranscriptModel::read),
            DensityMaps.NAME,
            new Method(DensityMaps::new, WindowModel::read),
            NeuroFuzzy.NAME,
            new Method(NeuroFuzzy::new, WindowModel::read),
            NodeTree.NAME,
            new Method(NodeTree::new, WindowModel::read),
            Radio.NAME,
            new Method(Radio::new, WindowModel::read)));

    private Methods() {}

    /** Checks the options, and fills in their defaults. */
    public static Trainer trainer(String name, Options options) {
        Method method = BY_NAME.get(name);
        if (method == null) {
            throw Refusal.invalid(
                    "There is no method \"" + name + "\". Choose one of " + String.join(", ", BY_NAME.keySet()) + ".");
        }
        Trainer trainer = method.trainer().apply(options);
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
        Method method = BY_NAME.get(name);
        if (method == null) {
            throw new StoredDataException(
                    StoredDataException.Fault.TOO_NEW,
                    "The model file is too new: this release has no method \"" + name + "\". Upgrade Motiondex.");
        }
        return method.reader().apply(name, in);
    }
}
