/**
 * Files of labels, as other tools write and read them. A reader finds a file's {@link
 * org.motiondex.formats.annotation.Annotation}s with their times as text, and {@link
 * org.motiondex.formats.annotation.TimeAxis} puts those on a recording's clock.
 */
@NullMarked
package org.motiondex.formats.annotation;

import org.jspecify.annotations.NullMarked;
