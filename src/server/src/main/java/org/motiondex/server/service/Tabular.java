package org.motiondex.server.service;

import tools.jackson.databind.node.ObjectNode;

/** An item of a list whose CSV columns are not just its fields. All items of a page must get the same ones. */
public interface Tabular {
    /** Changes the item's JSON into its cells. */
    void spread(ObjectNode fields);
}
