package io.seamark.common.netcdf;

import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.StoredType.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * NetCDF's classic formats, after Unidata's file format specification. CDF-2 has addresses of eight bytes, and CDF-5
 * also has such counts. Variables along the unlimited dimension are interleaved, record by record.
 */
final class ClassicHeader {
    private record Dimension(String name, int length) {}

    private record Entry(
            String name, List<Dimension> axes, List<StoredAttribute> attributes, StoredType type, long address) {
        boolean hasRecords() {
            return !axes.isEmpty() && axes.get(0).length() == 0;
        }

        int[] shape(int records) {
            return axes.stream()
                    .mapToInt(axis -> axis.length() == 0 ? records : axis.length())
                    .toArray();
        }
    }

    /** By their codes, from one. */
    private static final List<StoredType> TYPES = List.of(
            type(Kind.SIGNED, 1),
            type(Kind.TEXT, 1),
            type(Kind.SIGNED, 2),
            type(Kind.SIGNED, 4),
            type(Kind.REAL, 4),
            type(Kind.REAL, 8),
            type(Kind.UNSIGNED, 1),
            type(Kind.UNSIGNED, 2),
            type(Kind.UNSIGNED, 4),
            type(Kind.SIGNED, 8),
            type(Kind.UNSIGNED, 8));

    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int MOST_ENTRIES = 500_000;
    /** The header does not state its length, so this much is read. */
    private static final long LONGEST = 8 * Limits.MEGABYTE;

    private final FileBytes file;
    private final Cursor header;
    private final int version;
    private final int countBytes;

    private ClassicHeader(FileBytes file) {
        this.file = file;
        header = new Cursor(
                file.read(0, (int) Math.min(file.length, LONGEST), "its header"),
                file.length > LONGEST ? "its header, for which the limit is 8 MB," : "its header");
        version = header.signed("CDF").u8();
        countBytes = version == 5 ? Long.BYTES : Integer.BYTES;
        if (version != 1 && version != 2 && version != 5) {
            throw header.damaged("has the version " + version + "; expected 1, 2 or 5");
        }
    }

    static StoredFile read(FileBytes file) {
        return new ClassicHeader(file).read();
    }

    private StoredFile read() {
        // A file that was written to a pipe does not know how many records it has.
        boolean streamed = (int) header.rest().number(countBytes) == -1;
        int stated = streamed ? (int) header.number(countBytes) : header.count(countBytes);
        List<Dimension> dimensions = list(DIMENSIONS, () -> new Dimension(name(), header.count(countBytes)));
        List<StoredAttribute> global = list(ATTRIBUTES, this::attribute);
        List<Entry> entries = list(VARIABLES, () -> entry(dimensions));
        List<Entry> interleaved = entries.stream().filter(Entry::hasRecords).toList();
        long recordBytes = (long) interleaved.stream()
                .mapToDouble(entry -> Block.size(entry.shape(1)) * entry.type().size())
                .map(bytes -> interleaved.size() == 1 ? bytes : 4 * Math.ceil(bytes / 4))
                .sum();
        int records = streamed && !interleaved.isEmpty()
                ? (int) Math.max(
                        0,
                        Math.min(
                                Integer.MAX_VALUE,
                                (file.length - interleaved.get(0).address()) / recordBytes))
                : stated;
        return new StoredFile(
                global,
                entries.stream()
                        .map(entry -> variable(entry, entry.shape(records), entry.hasRecords() ? recordBytes : 0))
                        .toList());
    }

    private StoredFile.Variable variable(Entry entry, int[] shape, long recordBytes) {
        String what = "the variable '" + entry.name() + "'";
        return new StoredFile.Variable(
                entry.name(),
                "",
                entry.type(),
                entry.axes().stream().map(Dimension::name).toList(),
                shape,
                entry.attributes(),
                new PlainStorage(file, what, entry.address(), entry.type(), shape, recordBytes),
                element -> "");
    }

    private <T> List<T> list(int tag, Supplier<T> element) {
        long found = header.number(Integer.BYTES);
        int count = header.count(countBytes);
        if (found != tag && (found != 0 || count != 0)) {
            throw header.damaged("has no list at byte " + (header.position() - countBytes - Integer.BYTES));
        }
        Limits.requireCount("a list in its header", count, "entries", MOST_ENTRIES);
        List<T> list = new ArrayList<>();
        while (list.size() < count) {
            list.add(element.get());
        }
        return list;
    }

    private Entry entry(List<Dimension> dimensions) {
        String name = name();
        int rank = header.count(countBytes);
        Limits.requireCount("the variable '" + name + "'", rank, "dimensions", StoredFile.MAX_RANK);
        List<Dimension> axes = new ArrayList<>();
        while (axes.size() < rank) {
            int id = header.count(countBytes);
            if (id >= dimensions.size() || (dimensions.get(id).length() == 0 && !axes.isEmpty())) {
                throw header.damaged("gives '" + name + "' a dimension that is missing or empty");
            }
            axes.add(dimensions.get(id));
        }
        List<StoredAttribute> attributes = list(ATTRIBUTES, this::attribute);
        StoredType type = type();
        return new Entry(name, axes, attributes, type, header.skip(countBytes).number(version == 1 ? 4 : 8));
    }

    private StoredAttribute attribute() {
        String name = name();
        StoredType type = type();
        Cursor values = padded((long) header.count(countBytes) * type.size());
        ByteBuffer bytes = values.rest().bytes(values.remaining());
        return new StoredAttribute(name, type, bytes, type.isNumeric() ? "" : values.text(values.remaining()));
    }

    private String name() {
        Cursor letters = padded(header.count(countBytes));
        return letters.text(letters.remaining());
    }

    private Cursor padded(long size) {
        Cursor content = header.part(size);
        header.skip(-size & 3);
        return content;
    }

    private StoredType type() {
        int code = header.count(Integer.BYTES);
        if (code < 1 || code > TYPES.size()) {
            throw header.damaged("names the type " + code + ", which does not exist");
        }
        return TYPES.get(code - 1);
    }

    private static StoredType type(Kind kind, int size) {
        return new StoredType(kind, size, ByteOrder.BIG_ENDIAN);
    }
}
