package org.motiondex.server.service;

import tools.jackson.databind.node.ObjectNode;

/** An item of a list whose CSV columns differ from its JSON fields. All items of a page must give the same columns. */
public interface Tabular {
    /** Changes the item's JSON object in place, so that it has one field for each CSV column. */
    void spread(ObjectNode fields);
}
