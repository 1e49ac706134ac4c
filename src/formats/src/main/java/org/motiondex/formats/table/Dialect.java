package org.motiondex.formats.table;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** What one vendor's tables leave unsaid or say in their own way. */
public record Dialect(String name, Predicate<Layout> recognises, Consumer<Layout> amends) {}
