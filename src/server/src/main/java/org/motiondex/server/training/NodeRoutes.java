package org.motiondex.server.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.mining.papers.Bandwidth;
import org.motiondex.mining.papers.NodeProgram;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.Downloads;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a sensor node would run, and what it would send. */
@RestController
@RequestMapping("/api/v1/collections/{collection}")
class NodeRoutes {

    private final ModelStore models;

    /** Bytes a second, without the radio's own overhead, and what they were worked out from. */
    record BandwidthView(
            double raw,
            double features,
            double onNode,
            int channelCount,
            double rate,
            int remoteFeatures,
            double accuracy,
            double changesPerHour,
            double probeSeconds) {}

    NodeRoutes(ModelStore models) {
        this.models = models;
    }

    private String hub(UUID model) {
        return models.require(model).options().path("hub").asString("");
    }

    @Needs(Right.READ)
    @GetMapping("/model/tree")
    NodeProgram tree(Collection collection) {
        return NodeProgram.of(models.load(collection.requireModel()), hub(collection.requireModel()))
                .orElseThrow(() -> ServiceException.conflict(
                        "The active model is no tree. Train one with POST /api/v1/collections/" + collection.name()
                                + "/models and {\"method\": \"node-tree\"}."));
    }

    @Needs(Right.READ)
    @GetMapping("/model/tree.h")
    void header(Collection collection, HttpServletResponse response) throws IOException {
        String header = CHeader.of(
                tree(collection), models.load(collection.requireModel()).labels());
        Downloads.open(response, "motiondex_tree.h", "text/plain;charset=UTF-8").write(header.getBytes(UTF_8));
    }

    /**
     * The channel count, remote features and accuracy default to those of an active tree, or else to the paper's. The
     * other defaults are fixed.
     */
    @Needs(Right.READ)
    @GetMapping("/bandwidth")
    BandwidthView bandwidth(
            Collection collection,
            @RequestParam @Nullable Integer channelCount,
            @RequestParam(defaultValue = "50") double rate,
            @RequestParam @Nullable Integer remoteFeatures,
            @RequestParam @Nullable Double accuracy,
            @RequestParam(defaultValue = "10") double changesPerHour,
            @RequestParam(defaultValue = "60") double probeSeconds) {
        UUID model = collection.activeModel();
        Bandwidth.Setup usual =
                model == null ? Bandwidth.Setup.PUBLISHED : Bandwidth.Setup.of(models.load(model), hub(model));
        Bandwidth.Setup setup = new Bandwidth.Setup(
                Checks.within("channelCount", requireNonNullElse(channelCount, usual.channels()), 1, Limits.CHANNELS),
                Checks.within(
                        "remoteFeatures",
                        requireNonNullElse(remoteFeatures, usual.remoteFeatures()),
                        0,
                        2 * Limits.CHANNELS),
                Checks.fraction("accuracy", requireNonNullElse(accuracy, usual.accuracy())));
        if (!(rate > 0
                && changesPerHour >= 0
                && probeSeconds > 0
                && Double.isFinite(rate + changesPerHour + probeSeconds))) {
            throw ServiceException.invalid(
                    "The rate, changesPerHour or probeSeconds is out of range. Give numbers above zero.");
        }
        Bandwidth bytes = Bandwidth.of(setup, rate, changesPerHour, probeSeconds);
        return new BandwidthView(
                bytes.raw(),
                bytes.features(),
                Rounding.score(bytes.onNode()),
                setup.channels(),
                rate,
                setup.remoteFeatures(),
                Rounding.score(setup.accuracy()),
                changesPerHour,
                probeSeconds);
    }
}
