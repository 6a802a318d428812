package io.seamark.ingest.format.foreign;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.failure.UnavailableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** A classic NetCDF file that is written part by part. Everything is declared before the first values. */
final class PlainNetcdf implements AutoCloseable {
    @FunctionalInterface
    private interface Writing {
        void run() throws IOException, InvalidRangeException;
    }

    private final NetcdfFileWriter writer;
    private final long mostBytes;
    private final Map<Variable, double[]> axes = new LinkedHashMap<>();
    private double bytes;
    private boolean started;

    PlainNetcdf(Path path, long mostBytes) throws IOException {
        this.mostBytes = mostBytes;
        writer = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, path.toString());
        writer.setLargeFile(true);
    }

    /** Any letter that NetCDF does not allow in a name becomes an underscore. */
    static String name(String given) {
        return given.replaceAll("[^A-Za-z0-9_]", "_");
    }

    void global(Attribute attribute) {
        writer.addGroupAttribute(null, attribute);
    }

    void dimension(String name, int length) {
        Limits.requireCount("it", length, "rows or columns", Limits.IMAGE_SIDE);
        if (length < 1) {
            throw new BadInputException("its image is empty");
        }
        if (!writer.hasDimension(null, name)) {
            writer.addDimension(null, name, length);
        }
    }

    void axis(String name, String units, double[] values) {
        dimension(name, values.length);
        axes.put(variable(name, DataType.DOUBLE, name, List.of(new Attribute("units", units))), values);
    }

    Variable variable(String name, DataType type, String dimensions, List<Attribute> attributes) {
        Variable variable = writer.addVariable(null, name, type, dimensions);
        attributes.forEach(attribute -> writer.addVariableAttribute(variable, attribute));
        bytes += (double) variable.getSize() * type.getSize();
        if (bytes > mostBytes) {
            throw new BadInputException(
                    "it unpacks to more than " + (mostBytes >> 20) + " MB, the limit ingest.max-unpacked-megabytes");
        }
        return variable;
    }

    void write(Variable variable, int[] origin, Array values) {
        writing(() -> {
            start();
            writer.write(variable, origin, values);
        });
    }

    private void start() throws IOException, InvalidRangeException {
        if (!started) {
            started = true;
            writer.create();
            for (Map.Entry<Variable, double[]> axis : axes.entrySet()) {
                writer.write(axis.getKey(), Array.factory(axis.getValue()));
            }
        }
    }

    /** Ends the declarations of a file that may get no values. */
    void finish() {
        writing(this::start);
    }

    private static void writing(Writing work) {
        try {
            work.run();
        } catch (IOException e) {
            throw new UnavailableException("cannot write to the temporary folder", e);
        } catch (InvalidRangeException e) {
            throw new IllegalArgumentException(e);
        }
    }

    @Override
    public void close() {
        if (started) {
            writing(writer::close);
        }
    }
}
