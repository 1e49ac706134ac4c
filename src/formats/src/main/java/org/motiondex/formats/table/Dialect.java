package org.motiondex.formats.table;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** One vendor's kind of table: how to recognise it, and how to supply the titles, units and clock it leaves out. */
public record Dialect(String name, Predicate<Layout> recognises, Consumer<Layout> amends) {}
