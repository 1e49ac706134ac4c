/**
 * Changes to what a collection holds: adding, correcting and deleting recordings. Each is one transaction that also keeps
 * the active model's index whole, so it is durable and searchable when it returns, or has not happened at all.
 */
@NullMarked
package org.motiondex.server.upload;

import org.jspecify.annotations.NullMarked;
