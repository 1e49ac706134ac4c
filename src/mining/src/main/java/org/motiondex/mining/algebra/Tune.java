package org.motiondex.mining.algebra;

import java.util.concurrent.ConcurrentHashMap;
import java.util.Map;
public final class Tune {
    static final Map<String, Double> V = new ConcurrentHashMap<>();
    public static void set(Map<String, Double> m) { V.clear(); V.putAll(m); }
    public static double of(String k, double d) { return V.getOrDefault(k, d); }
}
