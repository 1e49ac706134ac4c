package org.motiondex.server.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.mining.window.NodeProgram;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a sensor node would run, and what it would send. */
@RestController
@RequestMapping("/api/v1/collections/{collection}")
class NodeRoutes {
    private static final int BYTES_PER_VALUE = 2;
    private static final double WINDOWS_PER_SECOND = 0.5;

    private final ModelStore models;

    /** Bytes a second, without the radio's own overhead, and what they were worked out from. */
    record Bandwidth(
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

    private Optional<NodeProgram> program(UUID model) {
        return NodeProgram.of(
                models.load(model), models.require(model).options().path("hub").asString(""));
    }

    @Needs(Right.READ)
    @GetMapping("/model/tree")
    NodeProgram tree(Collection collection) {
        return program(collection.requireModel())
                .orElseThrow(
                        () -> Problem.conflict("The active model is no tree. Train one with POST /api/v1/collections/"
                                + collection.name() + "/models and {\"method\": \"node-tree\"}."));
    }

    @Needs(Right.READ)
    @GetMapping("/model/tree.h")
    void header(Collection collection, HttpServletResponse response) throws IOException {
        String header = CHeader.of(
                tree(collection), models.load(collection.requireModel()).labels());
        Downloads.open(response, "motiondex_tree.h", "text/plain;charset=UTF-8").write(header.getBytes(UTF_8));
    }

    /** What is not given comes from an active tree, or else from the paper. */
    @Needs(Right.READ)
    @GetMapping("/bandwidth")
    Bandwidth bandwidth(
            Collection collection,
            @RequestParam @Nullable Integer channelCount,
            @RequestParam(defaultValue = "50") double rate,
            @RequestParam @Nullable Integer remoteFeatures,
            @RequestParam @Nullable Double accuracy,
            @RequestParam(defaultValue = "10") double changesPerHour,
            @RequestParam(defaultValue = "60") double probeSeconds) {
        Optional<NodeProgram> tree =
                Optional.ofNullable(collection.activeModel()).flatMap(this::program);
        int channels = Requests.within(
                "channelCount",
                requireNonNullElse(
                        channelCount,
                        tree.isPresent()
                                ? models.load(collection.requireModel())
                                        .channels()
                                        .size()
                                : 12),
                1,
                Limits.CHANNELS);
        int remote = Requests.within(
                "remoteFeatures",
                requireNonNullElse(
                        remoteFeatures, tree.map(NodeProgram::remoteFeatures).orElse(3)),
                0,
                2 * Limits.CHANNELS);
        double right = Requests.share(
                "accuracy",
                requireNonNullElse(
                        accuracy, tree.map(NodeProgram::trainingAccuracy).orElse(0.88)));
        if (!(rate > 0
                && changesPerHour >= 0
                && probeSeconds > 0
                && Double.isFinite(rate + changesPerHour + probeSeconds))) {
            throw Problem.badRequest(
                    "The rate, changesPerHour or probeSeconds is out of range. Give numbers above zero.");
        }
        // A change or a probe is one byte, and each wrong window may cause two changes.
        double onNode = (BYTES_PER_VALUE * remote + 2 * (1 - right)) * WINDOWS_PER_SECOND
                + changesPerHour / 3600
                + 1 / probeSeconds;
        return new Bandwidth(
                BYTES_PER_VALUE * channels * rate,
                BYTES_PER_VALUE * 2 * channels * WINDOWS_PER_SECOND,
                Rounding.score(onNode),
                channels,
                rate,
                remote,
                Rounding.score(right),
                changesPerHour,
                probeSeconds);
    }
}
