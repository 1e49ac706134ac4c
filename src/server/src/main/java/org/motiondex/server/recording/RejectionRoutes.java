package org.motiondex.server.recording;

import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/recordings/{recording}/rejections")
class RejectionRoutes extends IntervalRoutes {
    RejectionRoutes(
            RecordingStore recordings, RejectionStore rejections, EditStore edits, TransactionTemplate transaction) {
        super(recordings, rejections, edits, transaction);
    }
}
