package org.motiondex.server.access;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AuditRoutes {
    private final AuditLog audit;

    AuditRoutes(AuditLog audit) {
        this.audit = audit;
    }

    @Needs(Right.ADMIN)
    @GetMapping("/api/v1/audit")
    Page<AuditLog.Event> list(
            Caller caller,
            Paging paging,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam @Nullable UUID tokenId) {
        return audit.list(caller, recordingId, tokenId, paging);
    }
}
