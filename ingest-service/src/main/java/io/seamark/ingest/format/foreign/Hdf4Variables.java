package io.seamark.ingest.format.foreign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.iosp.hdf4.H4iosp;

/** Copies what the readers of NASA's Level-2 and CoastWatch's files need, with each producer's packing restated as CF's. */
final class Hdf4Variables {
    private static final Pattern WANTED = Pattern.compile(
            "(?i)((qual|bias|stdv)_)?sst4?|sea_surface_temp(erature)?|l2_flags|longitude|latitude|cntl_pt_cols|msec|cloud");

    private static final Set<String> KEPT =
            Set.of("units", "long_name", "_FillValue", "missing_value", "_Unsigned", "nav_affine");

    /** Opened directly, since the library's own way goes by the ending of the name and may write beside the file. */
    private static final class Opened extends NetcdfFile {
        Opened(Path path) throws IOException {
            super(new H4iosp(), new ucar.unidata.io.RandomAccessFile(path.toString(), "r"), "input", null);
        }
    }

    private Hdf4Variables() {}

    static void convert(Path source, PlainNetcdf target) throws IOException {
        NetcdfFile file = new Opened(source);
        file.getGlobalAttributes().stream()
                .filter(Hdf4Variables::isPlain)
                .forEach(attribute ->
                        target.global(new Attribute(PlainNetcdf.name(attribute.getShortName()), attribute)));
        Map<Variable, Variable> copies = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        for (Variable variable : file.getVariables()) {
            if (WANTED.matcher(variable.getShortName()).matches()
                    && isPlain(variable.getDataType())
                    && variable.getRank() > 0
                    && names.add(variable.getShortName())) {
                copies.put(variable, declare(variable, target));
            }
        }
        for (Map.Entry<Variable, Variable> copy : copies.entrySet()) {
            target.write(
                    copy.getValue(),
                    new int[copy.getKey().getRank()],
                    copy.getKey().read());
        }
        target.finish();
    }

    private static boolean isPlain(Attribute attribute) {
        return attribute.getLength() > 0
                && (attribute.isString() ? attribute.getLength() == 1 : isPlain(attribute.getDataType()));
    }

    private static boolean isPlain(DataType type) {
        return type.isNumeric() && type != DataType.LONG;
    }

    private static Variable declare(Variable variable, PlainNetcdf target) {
        // HDF4 often has no names for its axes, or a new one for each variable.
        List<String> dimensions = new ArrayList<>();
        for (int length : variable.getShape()) {
            dimensions.add("axis" + dimensions.size() + "_" + length);
            target.dimension(dimensions.get(dimensions.size() - 1), length);
        }
        List<Attribute> attributes = new ArrayList<>(variable.getAttributes().stream()
                .filter(attribute -> KEPT.contains(attribute.getShortName()) && isPlain(attribute))
                .map(attribute ->
                        attribute.isString() && attribute.getStringValue().equals("temp_deg_c")
                                ? new Attribute("units", "degC")
                                : attribute)
                .toList());
        // HDF4's own calibration takes the offset off before it scales.
        double scale = number(variable, "scale_factor").orElse(1);
        attributes.add(new Attribute("scale_factor", number(variable, "slope").orElse(scale)));
        attributes.add(new Attribute(
                "add_offset",
                number(variable, "intercept")
                        .orElse(-scale * number(variable, "add_offset").orElse(0))));
        number(variable, "bad_value_scaled").ifPresent(fill -> attributes.add(new Attribute("missing_value", fill)));
        return target.variable(
                variable.getShortName(), variable.getDataType(), String.join(" ", dimensions), attributes);
    }

    private static OptionalDouble number(Variable variable, String name) {
        Attribute attribute = variable.findAttribute(name);
        return attribute == null || attribute.isString() || attribute.getLength() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(attribute.getNumericValue().doubleValue());
    }
}
