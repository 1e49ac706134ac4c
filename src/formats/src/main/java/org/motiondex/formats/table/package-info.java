/**
 * The one reader of delimited tables. It looks at the head of a file to find the separator, the titles and the first
 * row; makes a {@link org.motiondex.formats.table.Layout} of them, which a vendor's dialect may amend; and then streams
 * the rows into a draft.
 *
 * <p>A <em>wide</em> table has a column for each channel. A <em>long</em> table has <em>key</em> columns that say which
 * node, sensor or axis each row belongs to.
 *
 * <pre>{@code TableReader.read(file, Vendors.ALL, draft);}</pre>
 */
@NullMarked
package org.motiondex.formats.table;

import org.jspecify.annotations.NullMarked;
