package org.motiondex.server.recording;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.Checks;
import org.motiondex.server.web.JsonBodies;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LabelRenameRoutes {
    private final LabelEditor editor;

    record Request(@Nullable String from, @Nullable String to) {}

    LabelRenameRoutes(LabelEditor editor) {
        this.editor = editor;
    }

    @Needs(Right.WRITE)
    @PostMapping("/api/v1/collections/{collection}/labels/rename")
    LabelEditor.Renamed rename(Collection collection, InputStream body) throws IOException {
        Request given = JsonBodies.read(body, Request.class, "{\"from\": \"Walk\", \"to\": \"walk\"}");
        String from = Checks.requiredText("label's old name", given.from());
        String to = Checks.requiredText("label's new name", given.to());
        return editor.rename(collection, from, to);
    }
}
