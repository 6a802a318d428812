package io.seamark.ingest;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Writes small NetCDF-3 files with netcdf-java, which shares no code with our writer. */
public final class ClassicFile {
    private record Column(DataType type, String dimensions, double[] values, Object[] attributes) {}

    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final Map<String, Column> variables = new LinkedHashMap<>();
    private final Map<String, String> globals = new LinkedHashMap<>();

    /** A grid of 3 x 2 half-degree cells from 160 E, 10 N, at one time, with no SST yet. */
    public static ClassicFile grid() {
        return new ClassicFile()
                .axis("time", new double[] {1_211_039_999}, "units", "seconds since 1981-01-01 00:00:00")
                .axis("lat", new double[] {10.25, 10.75})
                .axis("lon", new double[] {160.25, 160.75, 161.25});
    }

    public static ClassicFile withSst(double kelvin) {
        return grid().variable(
                        "sst",
                        DataType.FLOAT,
                        "time lat lon",
                        DoubleStream.generate(() -> kelvin).limit(6).toArray(),
                        "units",
                        "K");
    }

    public ClassicFile dimension(String name, int length) {
        dimensions.put(name, length);
        return this;
    }

    public ClassicFile axis(String name, double[] values, Object... attributes) {
        return dimension(name, values.length).variable(name, DataType.DOUBLE, name, values, attributes);
    }

    /** Attributes are given as name, value, name, value. */
    public ClassicFile variable(String name, DataType type, String along, double[] values, Object... attributes) {
        variables.put(name, new Column(type, along, values, attributes));
        return this;
    }

    /** A letter for each element. */
    public ClassicFile text(String name, String along, String letters, Object... attributes) {
        return variable(
                name, DataType.CHAR, along, letters.chars().asDoubleStream().toArray(), attributes);
    }

    public ClassicFile floats(String name, String along, double[] values, Object... attributes) {
        return variable(name, DataType.FLOAT, along, values, attributes);
    }

    public ClassicFile global(String name, String value) {
        globals.put(name, value);
        return this;
    }

    public Path write(Path path) throws Exception {
        NetcdfFileWriter writer = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, path.toString());
        dimensions.forEach((name, length) -> writer.addDimension(null, name, length));
        globals.forEach((name, value) -> writer.addGroupAttribute(null, new Attribute(name, value)));
        Map<Variable, double[]> data = new LinkedHashMap<>();
        variables.forEach((name, column) -> {
            Variable variable = writer.addVariable(null, name, column.type(), column.dimensions());
            for (int i = 0; i < column.attributes().length; i += 2) {
                writer.addVariableAttribute(
                        variable, new Attribute((String) column.attributes()[i], List.of(column.attributes()[i + 1])));
            }
            data.put(variable, column.values());
        });
        writer.create();
        for (Map.Entry<Variable, double[]> entry : data.entrySet()) {
            Array array =
                    Array.factory(entry.getKey().getDataType(), entry.getKey().getShape());
            for (int i = 0; i < entry.getValue().length; i++) {
                array.setDouble(i, entry.getValue()[i]);
            }
            writer.write(entry.getKey(), array);
        }
        writer.close();
        return path;
    }
}
