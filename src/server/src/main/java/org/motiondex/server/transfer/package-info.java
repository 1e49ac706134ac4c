/**
 * Exports a collection as one zip, and imports it again, to share it or to mend a collection. The zip is also a data
 * set, with a {@code recordings.csv} and a {@code labels.csv}. {@link org.motiondex.server.transfer.ExportManifest}
 * holds all the rest.
 */
@NullMarked
package org.motiondex.server.transfer;

import org.jspecify.annotations.NullMarked;
