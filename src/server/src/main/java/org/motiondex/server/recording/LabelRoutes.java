package org.motiondex.server.recording;

import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/recordings/{recording}/labels")
class LabelRoutes extends IntervalRoutes {
    LabelRoutes(RecordingStore recordings, LabelStore labels, LabelEditor editor) {
        super(recordings, labels, editor);
    }
}
