package io.seamark.common.netcdf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The header of a group, a dataset or a named type: a list of messages, which may go on in further blocks. */
record Hdf5Object(List<Message> messages) {
    static final int DATASPACE = 1;
    static final int LINK_INFO = 2;
    static final int DATATYPE = 3;
    static final int FILL_VALUE = 5;
    static final int LINK = 6;
    static final int EXTERNAL_FILES = 7;
    static final int LAYOUT = 8;
    static final int FILTERS = 11;
    static final int ATTRIBUTE = 12;
    static final int SYMBOL_TABLE = 17;
    static final int ATTRIBUTE_INFO = 21;
    private static final int CONTINUATION = 16;
    private static final String WHAT = "the object header";

    /** A shared message holds only a pointer to the real one. */
    record Message(int type, boolean shared, Cursor body) {}

    static Hdf5Object at(Hdf5Source source, long address) {
        Cursor start = source.atMost(address, 40, WHAT);
        boolean old = start.rest().u8() == 1;
        int flags = old ? 0 : start.signed("OHDR").skip(1).u8();
        Deque<Cursor> blocks = new ArrayDeque<>();
        if (old) {
            blocks.add(source.at(address + 16, start.skip(8).number(4), WHAT));
        } else {
            long size = start.skip(((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4))
                    .count(1 << (flags & 3));
            blocks.add(checked(source.at(address, start.position() + size + Hdf5Source.CHECKSUM_BYTES, WHAT)
                    .skip(start.position())));
        }
        int unusedBytes = old ? 3 : (flags & 4) == 0 ? 0 : 2;
        List<Message> messages = new ArrayList<>();
        while (!blocks.isEmpty()) {
            for (Cursor block = blocks.remove(); block.remaining() >= (old ? 5 : 4) + unusedBytes; ) {
                int type = (int) block.number(old ? 2 : 1);
                int size = block.u16();
                boolean shared = (block.u8() & 2) != 0;
                Cursor body = block.skip(unusedBytes).part(size);
                if (type == CONTINUATION) {
                    Cursor next = source.at(source.address(body), source.length(body), WHAT);
                    blocks.add(old ? next : checked(next.signed("OCHK")));
                } else if (type != 0) {
                    source.charge(0);
                    messages.add(new Message(type, shared, body));
                }
            }
        }
        return new Hdf5Object(messages);
    }

    private static Cursor checked(Cursor block) {
        Cursor content = block.part(block.remaining() - Hdf5Source.CHECKSUM_BYTES);
        block.verifyChecksum();
        return content;
    }

    List<Cursor> all(int type) {
        return messages.stream()
                .filter(message -> message.type() == type)
                .map(message -> {
                    if (message.shared()) {
                        throw sharedMessages();
                    }
                    return message.body().rest();
                })
                .toList();
    }

    Optional<Cursor> find(int type) {
        return all(type).stream().findFirst();
    }

    /** A dataset's own type, or the named one that it points to. */
    Optional<Cursor> datatype(Hdf5Source source) {
        return messages.stream()
                .filter(message -> message.type() == DATATYPE)
                .findFirst()
                .map(message -> message.shared()
                        ? namedType(source, message.body().rest())
                        : message.body().rest());
    }

    static Cursor namedType(Hdf5Source source, Cursor pointer) {
        int version = pointer.u8();
        if (pointer.u8() == 1 && version == 3) {
            throw sharedMessages();
        }
        return at(source, source.address(pointer.skip(version == 1 ? 6 + source.lengthBytes : 0)))
                .find(DATATYPE)
                .orElseThrow(() -> pointer.damaged("points to a type that is none"));
    }

    static RuntimeException sharedMessages() {
        return Hdf5Source.unsupported("its header has a table of shared messages");
    }
}
