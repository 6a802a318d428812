package io.seamark.common.netcdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The members of a group, in any of HDF5's three ways to list them. Links by path or to other files are not followed. */
final class Hdf5Links {
    /** @param order in which it was made; zero if the file does not keep that */
    record Link(String name, long address, long order) {}

    private Hdf5Links() {}

    static List<Link> of(Hdf5Source source, Hdf5Object group) {
        List<Link> links = new ArrayList<>();
        List<Cursor> messages = new ArrayList<>(group.all(Hdf5Object.LINK));
        group.find(Hdf5Object.LINK_INFO)
                .ifPresent(info -> messages.addAll(FractalHeap.objects(
                        source, info.skip((info.skip(1).u8() & 1) == 0 ? 0 : 8), 4, 7)));
        for (Cursor message : messages) {
            int flags = message.skip(1).u8();
            boolean hard = (flags & 8) == 0 || message.u8() == 0;
            long order = (flags & 4) == 0 ? 0 : message.number(8);
            String name = message.text(message.skip((flags & 16) == 0 ? 0 : 1).number(1 << (flags & 3)));
            if (hard) {
                links.add(new Link(name, source.address(message), order));
            }
        }
        group.find(Hdf5Object.SYMBOL_TABLE).ifPresent(table -> readSymbols(source, table, links));
        links.sort(Comparator.comparingLong(Link::order).thenComparing(Link::name));
        return links;
    }

    private static void readSymbols(Hdf5Source source, Cursor table, List<Link> links) {
        long tree = source.address(table);
        Cursor heap =
                source.atMost(source.address(table), 32, "the heap of names").signed("HEAP");
        long size = source.length(heap.skip(4));
        Cursor names = source.at(source.address(heap.skip(source.lengthBytes)), size, "the heap of names");
        int entryBytes = 2 * source.addressBytes + 24;
        Hdf5Trees.walkOld(source, tree, source.lengthBytes, (key, node) -> {
            int count = source.at(node, 8, "the list of names")
                    .signed("SNOD")
                    .skip(2)
                    .u16();
            for (Cursor list = source.at(node + 8, (long) count * entryBytes, "the list of names");
                    list.remaining() > 0; ) {
                Cursor entry = list.part(entryBytes);
                Cursor letters = names.rest().skip(source.address(entry));
                Link link = new Link(letters.text(letters.remaining()), source.address(entry), 0);
                source.charge(link.name().length());
                if (link.address() != Hdf5Source.NOWHERE) {
                    links.add(link);
                }
            }
        });
    }
}
