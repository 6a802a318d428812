package io.seamark.common.netcdf;

import io.seamark.common.netcdf.NetcdfWriter.Annotated;
import io.seamark.common.netcdf.NetcdfWriter.Dataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out one flat group as HDF5 with NetCDF-4's dimension scales: superblock 2, the data, a global
 * heap, and version 2 object headers with the root's last.
 */
final class Hdf5File {
    private static final int SUPERBLOCK_SIZE = 48;
    private static final int HEAP_SIZE = 4096;
    private static final String NOT_A_VARIABLE = "This is a netCDF dimension but not a netCDF variable.";

    private final Annotated global;
    private final List<Dataset> datasets;
    private final List<String> dimensions;
    private final long[] indexAddresses;
    private final long[] headerAddresses;
    private long heapAddress;

    Hdf5File(Annotated global, List<Dataset> datasets) {
        this.global = global;
        this.datasets = datasets;
        dimensions = datasets.stream()
                .filter(Dataset::isDimension)
                .map(Dataset::name)
                .toList();
        indexAddresses = new long[datasets.size()];
        headerAddresses = new long[datasets.size()];
    }

    byte[] toBytes() {
        Bytes file = new Bytes(expectedSize()).padTo(SUPERBLOCK_SIZE);
        for (int i = 0; i < datasets.size(); i++) {
            Hdf5Chunks chunks = datasets.get(i).chunks();
            indexAddresses[i] = chunks == null ? Bytes.NOWHERE : chunks.appendTo(file);
        }
        // Headers refer to one another, but their sizes do not depend on the addresses in them.
        heapAddress = file.size();
        long rootAddress = heapAddress + HEAP_SIZE;
        for (int i = 0; i < datasets.size(); i++) {
            headerAddresses[i] = rootAddress;
            rootAddress += datasetHeader(i).length;
        }
        file.raw(heap());
        IntStream.range(0, datasets.size()).forEach(i -> file.raw(datasetHeader(i)));
        byte[] bytes = file.raw(rootHeader()).toArray();
        byte[] superblock = new Bytes()
                .u8(0x89)
                .text("HDF\r\n\032\n")
                .u8(2, Long.BYTES, Long.BYTES, 0)
                .u64(0)
                .u64(Bytes.NOWHERE)
                .u64(bytes.length)
                .u64(rootAddress)
                .withChecksum()
                .toArray();
        System.arraycopy(superblock, 0, bytes, 0, SUPERBLOCK_SIZE);
        return bytes;
    }

    /** Room for the data, and as much for each index and header as for the heap. */
    private int expectedSize() {
        return HEAP_SIZE * (4 + 2 * datasets.size())
                + datasets.stream()
                        .map(Dataset::chunks)
                        .flatMap(chunks -> chunks == null ? Stream.empty() : chunks.bands().stream())
                        .mapToInt(band -> band.length)
                        .sum();
    }

    /** One object for each axis of each dataset, since a library that edits the file frees them one by one. */
    private byte[] heap() {
        Bytes heap = new Bytes().text("GCOL").u8(1, 0, 0, 0).u64(HEAP_SIZE);
        for (int i = 0; i < datasets.size(); i++) {
            List<String> axes = datasets.get(i).dimensions();
            for (int axis = 0; axis < axes.size(); axis++) {
                long scale = headerAddresses[
                        datasets.stream().map(Dataset::name).toList().indexOf(axes.get(axis))];
                heap.u16(heapIndex(i, axis)).u16(0).u32(0).u64(Long.BYTES).u64(scale);
            }
        }
        int free = HEAP_SIZE - heap.size();
        return heap.u64(0).u64(free).padTo(HEAP_SIZE).toArray();
    }

    private int heapIndex(int dataset, int axis) {
        return 1
                + axis
                + datasets.stream()
                        .limit(dataset)
                        .mapToInt(earlier -> earlier.shape().length)
                        .sum();
    }

    private byte[] datasetHeader(int index) {
        Dataset dataset = datasets.get(index);
        int elementSize = dataset.type().size();
        Bytes messages = new Bytes();
        add(messages, Hdf5Messages.DATASPACE, 0, Hdf5Messages.dataspace(dataset.shape()));
        add(messages, Hdf5Messages.DATATYPE, 0, Hdf5Messages.datatype(dataset.type()));
        add(messages, Hdf5Messages.FILL_VALUE, 0, Hdf5Messages.fillValue(dataset.type()));
        Hdf5Chunks chunks = dataset.chunks();
        if (chunks == null) {
            long size = Arrays.stream(dataset.shape()).asLongStream().reduce(elementSize, Math::multiplyExact);
            add(messages, Hdf5Messages.LAYOUT, 0, Hdf5Messages.unwrittenLayout(size));
        } else {
            add(messages, Hdf5Messages.FILTERS, 0, Hdf5Messages.shuffleAndDeflate(elementSize));
            add(
                    messages,
                    Hdf5Messages.LAYOUT,
                    0,
                    Hdf5Messages.chunkedLayout(indexAddresses[index], chunks.chunkShape(), elementSize));
        }
        List<byte[]> attributes = dataset.attributes().messages();
        if (dataset.isDimension()) {
            attributes.addAll(scaleAttributes(dataset));
        } else if (dataset.shape().length > 0) {
            int[] heapIndices = IntStream.range(0, dataset.shape().length)
                    .map(axis -> heapIndex(index, axis))
                    .toArray();
            attributes.add(Hdf5Messages.dimensionList(heapAddress, heapIndices));
        }
        return header(messages, attributes);
    }

    private List<byte[]> scaleAttributes(Dataset scale) {
        String name = scale.chunks() != null
                ? scale.name()
                : String.format(Locale.ROOT, "%s%10d", NOT_A_VARIABLE, scale.shape()[0]);
        List<byte[]> attributes = new ArrayList<>(List.of(
                Hdf5Messages.textAttribute("CLASS", "DIMENSION_SCALE"),
                Hdf5Messages.textAttribute("NAME", name),
                Hdf5Messages.dimensionId(dimensions.indexOf(scale.name()))));
        Bytes uses = new Bytes();
        for (int i = 0; i < datasets.size(); i++) {
            int axis = datasets.get(i).dimensions().indexOf(scale.name());
            if (axis >= 0 && !datasets.get(i).isDimension()) {
                uses.u64(headerAddresses[i]).u32(axis);
            }
        }
        if (uses.size() > 0) {
            attributes.add(Hdf5Messages.referenceList(uses.toArray()));
        }
        return attributes;
    }

    private byte[] rootHeader() {
        Bytes messages = new Bytes();
        add(messages, Hdf5Messages.LINK_INFO, 0, Hdf5Messages.linkInfo(datasets.size()));
        add(messages, Hdf5Messages.GROUP_INFO, 0, Hdf5Messages.groupInfo());
        for (int i = 0; i < datasets.size(); i++) {
            add(
                    messages,
                    Hdf5Messages.LINK,
                    0,
                    Hdf5Messages.link(datasets.get(i).name(), i, headerAddresses[i]));
        }
        return header(messages, global.messages());
    }

    private static byte[] header(Bytes messages, List<byte[]> attributes) {
        add(messages, Hdf5Messages.ATTRIBUTE_INFO, 0, Hdf5Messages.attributeInfo(attributes.size()));
        for (int order = 0; order < attributes.size(); order++) {
            add(messages, Hdf5Messages.ATTRIBUTE, order, attributes.get(order));
        }
        int fourByteSizeWithAttributeOrder = 0x02 | 0x04 | 0x08;
        return new Bytes()
                .text("OHDR")
                .u8(2, fourByteSizeWithAttributeOrder)
                .u32(messages.size())
                .raw(messages.toArray())
                .withChecksum()
                .toArray();
    }

    private static void add(Bytes messages, int type, int order, byte[] body) {
        messages.u8(type).u16(body.length).u8(0).u16(order).raw(body);
    }
}
