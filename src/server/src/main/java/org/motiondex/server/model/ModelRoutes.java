package org.motiondex.server.model;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.Workload;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class ModelRoutes {
    private final ModelStore models;

    ModelRoutes(ModelStore models) {
        this.models = models;
    }

    @Needs(Right.READ)
    @GetMapping("/collections/{collection}/models")
    Page<ModelStore.Summary> list(Collection collection, Paging paging) {
        return models.list(collection.id(), paging);
    }

    @Needs(Right.READ)
    @GetMapping("/collections/{collection}/model")
    ModelStore.Summary active(Collection collection) {
        return models.require(collection.requireModel());
    }

    @Needs(Right.READ)
    @Workload(Workload.Kind.DOWNLOAD)
    @GetMapping("/collections/{collection}/model/file")
    void file(Collection collection, HttpServletResponse response) throws IOException {
        byte[] file = models.file(collection.requireModel());
        Downloads.open(response, collection.name() + ".mdxm", MediaType.APPLICATION_OCTET_STREAM_VALUE)
                .write(file);
    }

    @Needs(Right.READ)
    @GetMapping("/models/{model}")
    ModelStore.Summary read(@PathVariable UUID model) {
        return models.require(model);
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/models/{model}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID model) {
        models.delete(models.require(model).id());
    }
}
