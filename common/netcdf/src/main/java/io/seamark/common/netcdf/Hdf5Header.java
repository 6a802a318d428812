package io.seamark.common.netcdf;

import io.seamark.common.netcdf.Hdf5Attributes.Space;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The NetCDF-4 view of an HDF5 file. A dimension is a dataset marked as a scale, to which the variables point. Along an
 * unlimited dimension a variable may be shorter than the others, and is then read as having gaps.
 */
final class Hdf5Header {
    private record Dataset(
            String name,
            String group,
            Hdf5Object object,
            Space space,
            StoredType type,
            List<StoredAttribute> attributes) {
        Optional<StoredAttribute> attribute(String wanted) {
            return attributes.stream()
                    .filter(found -> found.name().equals(wanted))
                    .findFirst();
        }

        boolean says(String attribute, String start) {
            return attribute(attribute)
                    .filter(found -> found.text().startsWith(start))
                    .isPresent();
        }

        boolean isScale() {
            return says("CLASS", "DIMENSION_SCALE") && space.shape().length > 0;
        }
    }

    private record Group(String name, Hdf5Object object) {}

    /** Marks a variable that has the name of a dimension without being its coordinate. */
    private static final String NAMESAKE = "_nc4_non_coord_";

    private final Hdf5Source source;
    private final Hdf5Attributes attributes;
    private final Hdf5Attributes texts;
    private final Map<Long, Dataset> datasets = new LinkedHashMap<>();
    private final Map<Double, Long> scalesById = new HashMap<>();

    private Hdf5Header(FileBytes file) {
        source = Hdf5Source.of(file);
        attributes = new Hdf5Attributes(source);
        texts = new Hdf5Attributes(source.forIndex());
    }

    static StoredFile read(FileBytes file) {
        return new Hdf5Header(file).read();
    }

    private StoredFile read() {
        Hdf5Object root = Hdf5Object.at(source, source.root);
        collect(root);
        Map<Long, long[]> scales = new HashMap<>();
        Map<Long, Integer> longest = new HashMap<>();
        datasets.forEach((address, dataset) -> {
            long[] own = scales(address, dataset);
            scales.put(address, own);
            for (int axis = 0; axis < own.length; axis++) {
                if (own[axis] != Hdf5Source.NOWHERE && dataset.space().largest()[axis] < 0) {
                    longest.merge(own[axis], dataset.space().shape()[axis], Math::max);
                }
            }
        });
        List<StoredFile.Variable> variables = new ArrayList<>();
        datasets.forEach((address, dataset) -> {
            if (!dataset.says("NAME", "This is a netCDF dimension but not")
                    && !dataset.space().empty()) {
                variables.add(variable(dataset, scales.getOrDefault(address, new long[0]), longest));
            }
        });
        return new StoredFile(attributes.of(root), variables);
    }

    private void collect(Hdf5Object root) {
        Set<Long> seen = new HashSet<>(Set.of(source.root));
        for (Deque<Group> groups = new ArrayDeque<>(List.of(new Group("", root))); !groups.isEmpty(); ) {
            Group group = groups.remove();
            for (Hdf5Links.Link link : Hdf5Links.of(source, group.object())) {
                if (seen.add(link.address())) {
                    Hdf5Object object = Hdf5Object.at(source, link.address());
                    if (object.find(Hdf5Object.LAYOUT).isPresent()) {
                        add(link, group, object);
                    } else {
                        groups.add(new Group(link.name(), object));
                    }
                }
            }
        }
    }

    private void add(Hdf5Links.Link link, Group group, Hdf5Object object) {
        String name = link.name().startsWith(NAMESAKE) ? link.name().substring(NAMESAKE.length()) : link.name();
        Dataset dataset = new Dataset(
                name,
                group.name(),
                object,
                attributes.space(object.find(Hdf5Object.DATASPACE)
                        .orElseThrow(() -> FileBytes.damaged("the variable '" + name + "' has no shape"))),
                Hdf5Attributes.type(object.datatype(source)
                        .orElseThrow(() -> FileBytes.damaged("the variable '" + name + "' has no type"))),
                attributes.of(object));
        datasets.put(link.address(), dataset);
        if (dataset.isScale()) {
            Arrays.stream(numbers(dataset, "_Netcdf4Dimid")).forEach(id -> scalesById.put(id, link.address()));
        }
    }

    private static double[] numbers(Dataset dataset, String attribute) {
        return dataset.attribute(attribute).map(StoredAttribute::numbers).orElse(new double[0]);
    }

    /** A scale cannot point to others, so a coordinate of several dimensions lists their numbers instead. */
    private long[] scales(long address, Dataset dataset) {
        List<Long> listed = dataset.attribute("DIMENSION_LIST")
                .map(attributes::dimensionScales)
                .orElse(List.of());
        double[] ids = numbers(dataset, "_Netcdf4Coordinates");
        long[] scales = new long[dataset.space().shape().length];
        Arrays.setAll(scales, axis -> {
            if (axis < listed.size()) {
                return listed.get(axis);
            }
            if (axis == 0 && dataset.isScale()) {
                return address;
            }
            return axis < ids.length ? scalesById.getOrDefault(ids[axis], Hdf5Source.NOWHERE) : Hdf5Source.NOWHERE;
        });
        return scales;
    }

    private StoredFile.Variable variable(Dataset dataset, long[] scales, Map<Long, Integer> longest) {
        int[] shape = dataset.space().shape().clone();
        List<String> dimensions = new ArrayList<>();
        for (int axis = 0; axis < shape.length; axis++) {
            Dataset scale = datasets.get(scales[axis]);
            // Plain HDF5 has no names for its axes, and those of one length are taken for the same.
            String unnamed = "length " + shape[axis];
            dimensions.add(
                    scale != null ? scale.name() : dimensions.contains(unnamed) ? unnamed + ", axis " + axis : unnamed);
            if (dataset.space().largest()[axis] < 0) {
                shape[axis] = longest.getOrDefault(scales[axis], shape[axis]);
            }
        }
        List<StoredAttribute> all = new ArrayList<>(dataset.attributes());
        if (dataset.type().isNumeric()) {
            dataset.object()
                    .find(Hdf5Object.FILL_VALUE)
                    .flatMap(fill -> fillValue(fill, dataset.type()))
                    .ifPresent(all::add);
        }
        Hdf5Layout layout =
                new Hdf5Layout(source, "the variable '" + dataset.name() + "'", dataset.type(), dataset.space());
        return new StoredFile.Variable(
                dataset.name(),
                dataset.group(),
                dataset.type(),
                dimensions,
                shape,
                all,
                layout.storage(dataset.object(), shape),
                texts::text);
    }

    /** HDF5's own fill value, which counts where there is no such attribute and it is not netCDF's default for bytes. */
    private static Optional<StoredAttribute> fillValue(Cursor message, StoredType type) {
        boolean defined = message.u8() < 3 ? message.skip(2).u8() != 0 : (message.u8() & 0x20) != 0;
        if (!defined || message.number(4) != type.size()) {
            return Optional.empty();
        }
        return Optional.of(new StoredAttribute("_FillValue", type, message.bytes(type.size()), ""))
                .filter(fill ->
                        type.size() > 1 || fill.numbers()[0] != (type.kind() == StoredType.Kind.SIGNED ? -127 : 255));
    }
}
