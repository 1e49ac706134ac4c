/**
 * A whole collection as one zip: the backup, and the way from one database to another. The zip is also a data set, with
 * a {@code recordings.csv} and a {@code labels.csv}; {@link org.motiondex.server.transfer.ExportManifest} holds all the rest.
 */
@NullMarked
package org.motiondex.server.transfer;

import org.jspecify.annotations.NullMarked;
