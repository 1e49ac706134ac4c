package org.motiondex.server.recording;

import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/recordings/{recording}/rejections")
class RejectionRoutes extends IntervalRoutes {
    RejectionRoutes(RecordingStore recordings, RejectionStore rejections, LabelEditor editor) {
        super(recordings, rejections, editor);
    }
}
