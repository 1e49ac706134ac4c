package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.CsvText;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Tabular;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes any page as CSV. The cursor of the next page goes in the {@code Next-Cursor} header, and warnings in
 * {@code Motiondex-Warning}.
 */
final class CsvPages extends AbstractHttpMessageConverter<Page<?>> {
    CsvPages() {
        super(UTF_8, new MediaType("text", "csv"));
    }

    @Override
    protected boolean supports(Class<?> type) {
        return type == Page.class;
    }

    @Override
    protected boolean canRead(@Nullable MediaType mediaType) {
        return false;
    }

    @Override
    protected Page<?> readInternal(Class<? extends Page<?>> type, HttpInputMessage in) {
        throw new UnsupportedOperationException("Pages are only written");
    }

    @Override
    protected void writeInternal(Page<?> page, HttpOutputMessage out) throws IOException {
        if (page.next() != null) {
            out.getHeaders().set("Next-Cursor", page.next());
        }
        Downloads.warn(page.warnings(), out.getHeaders()::set);
        List<ObjectNode> rows = page.items().stream().map(CsvPages::cells).toList();
        List<String> columns = !rows.isEmpty() && page.items().get(0) instanceof Tabular
                ? List.copyOf(rows.get(0).propertyNames())
                : Arrays.stream(page.type().getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList();
        CsvWriter csv = CsvWriter.builder().build(out.getBody());
        csv.writeRecord(columns.stream().map(CsvText::guard).toList());
        for (ObjectNode row : rows) {
            csv.writeRecord(columns.stream().map(row::path).map(CsvText::cell).toList());
        }
        csv.flush();
    }

    private static ObjectNode cells(Object item) {
        ObjectNode fields = JsonMapper.shared().valueToTree(item);
        if (item instanceof Tabular tabular) {
            tabular.spread(fields);
        }
        return fields;
    }
}
