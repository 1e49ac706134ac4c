package org.motiondex.server.transfer;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.FileBodies;
import org.motiondex.server.web.Workload;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}")
class TransferRoutes {

    private final Export export;
    private final Import importer;
    private final DataFolder folder;
    private final AuditLog audit;

    TransferRoutes(Export export, Import importer, DataFolder folder, AuditLog audit) {
        this.export = export;
        this.importer = importer;
        this.folder = folder;
        this.audit = audit;
    }

    @Needs(Right.READ)
    @Workload(Workload.Kind.DOWNLOAD)
    @GetMapping("/export")
    void export(Collection collection, Caller caller, HttpServletResponse response) throws IOException {
        audit.noteAll(caller, AuditLog.Action.EXPORT, collection.id());
        export.write(collection, Downloads.open(response, collection.name() + ".zip", "application/zip"));
    }

    @Needs(Right.WRITE)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/import")
    Import.Report read(Collection collection, Caller caller, HttpServletRequest request) throws IOException {
        try (ReceivedFiles received = FileBodies.read(request, folder.scratch(), Import.MOST_BYTES)) {
            return importer.read(
                    collection, received.files().get(0).path(), Import.replacesModel(received.parameters()), caller);
        }
    }
}
