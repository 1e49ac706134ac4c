package org.motiondex.formats.container;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.function.ToIntFunction;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;

/** Reads one column of one row group, a page at a time. The sizes in a page's header are checked before use. */
final class ParquetPages implements PageReader {
    /** A round bound on the heap that a page can claim. Writers aim at pages of 1 MiB. */
    private static final int MOST_PAGE_BYTES = 64 << 20;

    private final FileChannel file;
    private final ColumnMetaData column;
    private final UnpackBudget budget;
    private long position;

    ParquetPages(FileChannel file, ColumnMetaData column, UnpackBudget budget) {
        this.file = file;
        this.column = column;
        this.budget = budget;
        position = column.getDictionary_page_offset() > 0
                ? Math.min(column.getDictionary_page_offset(), column.getData_page_offset())
                : column.getData_page_offset();
    }

    private record Page(PageHeader header, byte[] packed) {}

    @Override
    public long getTotalValueCount() {
        return column.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        Page page = next();
        if (page.header.getType() != PageType.DICTIONARY_PAGE) {
            position = start;
            return null;
        }
        int count = page.header.getDictionary_page_header().getNum_values();
        require(count >= 0 && count <= page.header.getUncompressed_page_size());
        return new DictionaryPage(
                unpack(page, 0),
                count,
                encoding(page.header.getDictionary_page_header().getEncoding()));
    }

    @Override
    public DataPage readPage() {
        Page page = next();
        if (page.header.getType() == PageType.DATA_PAGE) {
            DataPageHeader data = page.header.getData_page_header();
            require(data.getNum_values() > 0);
            return new DataPageV1(
                    unpack(page, 0),
                    data.getNum_values(),
                    page.header.getUncompressed_page_size(),
                    null,
                    encoding(data.getRepetition_level_encoding()),
                    encoding(data.getDefinition_level_encoding()),
                    encoding(data.getEncoding()));
        }
        // In a version 2 page, the repetition and definition levels come first and are never compressed.
        DataPageHeaderV2 data = page.header.getData_page_header_v2();
        int repetitions = data.getRepetition_levels_byte_length();
        int levels = repetitions + data.getDefinition_levels_byte_length();
        require(data.getNum_values() > 0 && repetitions >= 0 && levels >= repetitions && levels <= page.packed.length);
        return DataPageV2.uncompressed(
                data.getNum_rows(),
                data.getNum_nulls(),
                data.getNum_values(),
                BytesInput.from(page.packed, 0, repetitions),
                BytesInput.from(page.packed, repetitions, levels - repetitions),
                encoding(data.getEncoding()),
                data.isIs_compressed()
                        ? unpack(page, levels)
                        : BytesInput.from(page.packed, levels, page.packed.length - levels),
                null);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private Page next() {
        try {
            InputStream in = Channels.newInputStream(file.position(position));
            PageHeader header = Util.readPageHeader(in);
            require(header.getCompressed_page_size() <= MOST_PAGE_BYTES
                    && header.getUncompressed_page_size() <= MOST_PAGE_BYTES);
            budget.use(header.getUncompressed_page_size());
            byte[] packed = in.readNBytes(header.getCompressed_page_size());
            CRC32 crc = new CRC32();
            crc.update(packed);
            require(packed.length == header.getCompressed_page_size()
                    && (!header.isSetCrc() || header.getCrc() == (int) crc.getValue()));
            position = file.position();
            return new Page(header, packed);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private BytesInput unpack(Page page, int from) {
        byte[] plain = new byte[page.header.getUncompressed_page_size() - from];
        int length = page.packed.length - from;
        ToIntFunction<Decompressor> by = codec -> codec.decompress(page.packed, from, length, plain, 0, plain.length);
        int unpacked = length == 0
                ? 0
                : switch (column.getCodec()) {
                    case UNCOMPRESSED ->
                        ByteBuffer.wrap(plain).put(page.packed, from, length).position();
                    case SNAPPY -> by.applyAsInt(new SnappyDecompressor());
                    case ZSTD -> by.applyAsInt(new ZstdDecompressor());
                    case LZ4_RAW -> by.applyAsInt(new Lz4Decompressor());
                    case GZIP -> gunzip(new ByteArrayInputStream(page.packed, from, length), plain);
                    default ->
                        throw new UnreadableException("The Parquet file is packed with " + column.getCodec()
                                + ", which is not read. Save it with snappy, zstd or gzip.");
                };
        require(unpacked == plain.length);
        return BytesInput.from(plain);
    }

    private static int gunzip(InputStream packed, byte[] plain) {
        try (InputStream in = new GZIPInputStream(packed)) {
            return in.readNBytes(plain, 0, plain.length);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalStateException("A page's sizes or checksum are wrong.");
        }
    }
}
