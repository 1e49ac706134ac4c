package org.motiondex.mining;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.Property;

/** A jqwik property that is tried on the same inputs in every run. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Property(seed = "1", tries = 200)
public @interface SeededProperty {}
