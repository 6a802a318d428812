package io.seamark.common.netcdf;

import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.StoredType.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads attributes, and the types and shapes that they have in common with datasets. */
final class Hdf5Attributes {
    /** @param largest how far each axis may grow; -1 without limit */
    record Space(int[] shape, long[] largest, boolean empty) {}

    private static final String HEAP = "the heap of texts";

    private final Hdf5Source source;
    private final Map<Long, Map<Long, Cursor>> heaps = new HashMap<>();

    Hdf5Attributes(Hdf5Source source) {
        this.source = source;
    }

    List<StoredAttribute> of(Hdf5Object object) {
        List<Cursor> messages = new ArrayList<>(object.all(Hdf5Object.ATTRIBUTE));
        object.find(Hdf5Object.ATTRIBUTE_INFO)
                .ifPresent(info -> messages.addAll(FractalHeap.objects(
                        source, info.skip((info.skip(1).u8() & 1) == 0 ? 0 : 2), 0, 8)));
        return messages.stream().map(this::attribute).toList();
    }

    private StoredAttribute attribute(Cursor message) {
        int version = message.u8();
        int flags = message.u8() & (version == 1 ? 0 : 3);
        if ((flags & 2) != 0) {
            throw Hdf5Object.sharedMessages();
        }
        int[] sizes = {message.u16(), message.u16(), message.u16()};
        message.skip(version == 3 ? 1 : 0);
        Cursor[] parts = new Cursor[sizes.length];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = message.part(sizes[part]);
            message.skip(version == 1 ? -sizes[part] & 7 : 0);
        }
        StoredType type = type(flags == 0 ? parts[1] : Hdf5Object.namedType(source, parts[1]));
        Space space = space(parts[2]);
        ByteBuffer values = message.bytes(space.empty() ? 0 : (long) (Block.size(space.shape()) * type.size()));
        String name = parts[0].text(sizes[0]);
        Cursor first = new Cursor(values, "the attribute '" + name + "'");
        String text = "";
        if (values.hasRemaining() && type.kind() == Kind.TEXT) {
            // Some writers store a string as an array of single letters.
            text = first.text(type.size() == 1 ? values.remaining() : type.size());
        } else if (values.hasRemaining() && type.kind() == Kind.VARIABLE_TEXT) {
            Cursor letters = inHeap(first);
            text = letters.text(letters.remaining());
        }
        return new StoredAttribute(name, type, values, text);
    }

    /** The addresses of the dimensions that a DIMENSION_LIST names; nowhere for an axis that has none. */
    List<Long> dimensionScales(StoredAttribute list) {
        List<Long> scales = new ArrayList<>();
        Cursor entries = new Cursor(list.values(), "a list of dimensions");
        while (list.type().kind() == Kind.SEQUENCE && entries.remaining() > 0 && scales.size() < StoredFile.MAX_RANK) {
            Cursor references = inHeap(entries);
            scales.add(references.remaining() == 0 ? Hdf5Source.NOWHERE : source.address(references));
        }
        return scales;
    }

    /** The start of a dataset's element of variable length. */
    synchronized String text(ByteBuffer element) {
        Cursor letters = lookUp(new Cursor(element.order(ByteOrder.LITTLE_ENDIAN), "a text"));
        return letters.text(Math.min(letters.remaining(), StoredTexts.LONGEST));
    }

    private Cursor inHeap(Cursor element) {
        Cursor found = lookUp(element);
        source.charge(found.remaining());
        return found;
    }

    /** Follows an element of variable length into the global heap. */
    private Cursor lookUp(Cursor element) {
        long count = element.number(4);
        long address = source.address(element);
        long index = element.number(4);
        if (count == 0) {
            return element.part(0);
        }
        Cursor found = heaps.computeIfAbsent(address, this::heap).get(index);
        if (found == null) {
            throw element.damaged("has lost its value");
        }
        return found.rest();
    }

    private Map<Long, Cursor> heap(long address) {
        long size = source.length(source.at(address, 16, HEAP).signed("GCOL").skip(4));
        Map<Long, Cursor> objects = new HashMap<>();
        for (Cursor heap = source.at(address, size, HEAP).skip(16); heap.remaining() >= 16; ) {
            long index = heap.u16();
            long length = source.length(heap.skip(6).part(8));
            if (index == 0) {
                break;
            }
            objects.put(index, heap.part(length));
            heap.skip(Math.min(heap.remaining(), -length & 7));
        }
        return objects;
    }

    static StoredType type(Cursor message) {
        int group = message.u8() & 15;
        int bits = (int) message.number(3);
        int size = message.count(4);
        if (group == 8 && (message.rest().u8() & 15) == 0) {
            // An enumeration is read as the integers behind it.
            return type(message);
        }
        Kind kind = switch (group) {
            case 0, 4 ->
                Integer.bitCount(size) != 1 || size > 8
                        ? Kind.OTHER
                        : group == 4 || (bits & 8) == 0 ? Kind.UNSIGNED : Kind.SIGNED;
            case 1 -> size == 4 || size == 8 ? Kind.REAL : Kind.OTHER;
            case 3 -> Kind.TEXT;
            case 9 -> (bits & 15) == 1 ? Kind.VARIABLE_TEXT : Kind.SEQUENCE;
            default -> Kind.OTHER;
        };
        if (size == 0) {
            throw message.damaged("has a type of no size");
        }
        boolean big = (group <= 1 || group == 4) && (bits & 1) == 1;
        return new StoredType(kind, size, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    Space space(Cursor message) {
        int version = message.u8();
        int rank = message.u8();
        Limits.requireCount("one of its variables or attributes", rank, "dimensions", StoredFile.MAX_RANK);
        boolean mayGrow = (message.u8() & 1) != 0;
        boolean empty = message.u8() == 2 && version > 1;
        message.skip(version == 1 ? 4 : 0);
        Space space = new Space(new int[rank], new long[rank], empty);
        for (int axis = 0; axis < rank; axis++) {
            space.shape()[axis] = message.count(source.lengthBytes);
        }
        for (int axis = 0; axis < rank; axis++) {
            long largest = mayGrow ? source.length(message) : space.shape()[axis];
            space.largest()[axis] = source.lengthBytes == 4 && (int) largest == -1 ? -1 : largest;
        }
        return space;
    }
}
