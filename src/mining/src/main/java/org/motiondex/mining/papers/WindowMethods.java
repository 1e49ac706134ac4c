package org.motiondex.mining.papers;

import java.util.Map;
import java.util.function.Function;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Trainer;

/** The window methods by name. */
public final class WindowMethods {
    public static final Map<String, Function<Options, Trainer>> TRAINERS = Map.of(
            DensityMapMethod.NAME,
            DensityMapMethod::new,
            NeuroFuzzyMethod.NAME,
            NeuroFuzzyMethod::new,
            NodeTreeMethod.NAME,
            NodeTreeMethod::new,
            RadioMethod.NAME,
            RadioMethod::new);

    private WindowMethods() {}

    /** Reads what a model of one of them wrote. */
    public static Model read(String method, Decoder in) {
        return WindowModel.read(method, in);
    }
}
