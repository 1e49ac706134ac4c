/**
 * Files that hold other files or tables: gzip, zip, workbooks, MATLAB files, JSON, and logs of named values. Each is
 * unpacked into plain files in the reading's scratch space, so that one table reader serves them all.
 *
 * <pre>{@code List<DeviceFile> members = Zip.unpack(file, draft);}</pre>
 */
@NullMarked
package org.motiondex.formats.container;

import org.jspecify.annotations.NullMarked;
