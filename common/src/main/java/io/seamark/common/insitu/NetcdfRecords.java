package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.CfTime;
import io.seamark.common.netcdf.CurrentVariables;
import io.seamark.common.netcdf.MetricUnits;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import io.seamark.common.netcdf.TemperatureUnit;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tracks, time series and radar maps in NetCDF. Time and place may have any of the measured variable's dimensions, or none. */
final class NetcdfRecords {
    private static final double JULIAN_DAY_OF_1970 = 2_440_587.5;
    /** Passed, by the letters of IMOS; not checked, good or probably good, by the numbers of OceanSITES. */
    private static final String GOOD_FLAGS = "Z012 \0";

    private NetcdfRecords() {}

    static InSituFiles.Read read(NetcdfReader file, String stem) {
        Optional<CurrentVariables> currents = CurrentVariables.in(file);
        if (find(file, Column.SST).isEmpty()) {
            return currents.map(found -> currents(file, stem, found)).orElseGet(() -> places(file, stem));
        }
        InSituFiles.Read temperatures = temperatures(file, stem);
        try {
            return currents.map(found -> new InSituFiles.Read(
                            temperatures.measurements(),
                            currents(file, stem, found).fixes(),
                            temperatures.unusable()))
                    .orElse(temperatures);
        } catch (BadInputException unusableCurrents) {
            return temperatures;
        }
    }

    private static InSituFiles.Read temperatures(NetcdfReader file, String stem) {
        NetcdfVariable sst = bearable(required(file, Column.SST));
        float[] kelvin = TemperatureUnit.of(sst).toKelvin(sst.floats(), sst.name());
        IntToDoubleFunction wind = find(file, Column.WIND)
                .filter(speed -> sst.dimensions().containsAll(speed.dimensions()))
                .map(speed -> spread(speed, speed.doubles(), sst))
                .orElse(NetcdfRecords::none);
        return InSituFiles.Read.of(
                readings(
                        file,
                        stem,
                        sst,
                        List.of(record -> kelvin[record], wind, NetcdfRecords::none, NetcdfRecords::none)),
                true);
    }

    private static InSituFiles.Read currents(NetcdfReader file, String stem, CurrentVariables currents) {
        Function<NetcdfVariable, IntToDoubleFunction> speed = variable -> {
            float[] values = bearable(variable).floats();
            double unit = MetricUnits.metresPerSecond(variable);
            return record -> unit * values[record];
        };
        // A radar's map is mostly empty, and an empty cell is no place of a drifter.
        return InSituFiles.Read.of(
                readings(
                                file,
                                stem,
                                currents.east(),
                                List.of(
                                        NetcdfRecords::none,
                                        NetcdfRecords::none,
                                        speed.apply(currents.east()),
                                        speed.apply(currents.north())))
                        .map(reading -> reading.filter(found -> !Double.isNaN(found.u() + found.v()))),
                false);
    }

    private static InSituFiles.Read places(NetcdfReader file, String stem) {
        NetcdfVariable lat = find(file, Column.LAT)
                .filter(found -> Stream.of(Column.LON, Column.TIME)
                        .allMatch(column -> find(file, column)
                                .filter(other ->
                                        other.size() > 1 && found.dimensions().containsAll(other.dimensions()))
                                .isPresent()))
                .orElseThrow(() -> new BadInputException("no variable holds its sst, a current or a track"));
        return InSituFiles.Read.of(
                readings(
                        file,
                        stem,
                        bearable(lat),
                        List.of(NetcdfRecords::none, NetcdfRecords::none, NetcdfRecords::none, NetcdfRecords::none)),
                false);
    }

    private static double none(int record) {
        return Double.NaN;
    }

    private static NetcdfVariable bearable(NetcdfVariable variable) {
        Limits.requireMemory("the variable '" + variable.name() + "'", variable.size() * InSituFiles.RECORD_COST);
        return variable;
    }

    /** One for each value of a variable at the surface, given its temperature, wind, and eastward and northward current. */
    private static Stream<Optional<Reading>> readings(
            NetcdfReader file, String stem, NetcdfVariable leading, List<IntToDoubleFunction> values) {
        NetcdfVariable time = required(file, Column.TIME);
        IntToDoubleFunction seconds = spread(time, epochSeconds(time), leading);
        Function<NetcdfVariable, IntToDoubleFunction> degrees =
                variable -> spread(variable, variable.doubles(), leading);
        IntToDoubleFunction lon = degrees.apply(required(file, Column.LON));
        IntToDoubleFunction lat = degrees.apply(required(file, Column.LAT));
        IntFunction<String> ids = ids(file, stem, leading);
        IntPredicate passed = passed(file, leading);
        return IntStream.range(0, (int) leading.size())
                .filter(atSurface(file, leading))
                .mapToObj(record -> !passed.test(record) || !(Math.abs(seconds.applyAsDouble(record)) < 1e10)
                        ? Optional.empty()
                        : Optional.of(new Reading(
                                ids.apply(record),
                                Instant.ofEpochSecond(Math.round(seconds.applyAsDouble(record))),
                                lon.applyAsDouble(record),
                                lat.applyAsDouble(record),
                                values.get(0).applyAsDouble(record),
                                values.get(1).applyAsDouble(record),
                                values.get(2).applyAsDouble(record),
                                values.get(3).applyAsDouble(record))));
    }

    private static IntFunction<String> ids(NetcdfReader file, String stem, NetcdfVariable leading) {
        String id = file.attributes()
                .text("platform_code", "wmo_id", "wmo_platform_code", "ship_callsign")
                .orElse(stem);
        Optional<NetcdfVariable> number =
                find(file, Column.ID).filter(found -> leading.dimensions().containsAll(found.dimensions()));
        if (number.isPresent()) {
            IntToDoubleFunction numbers = spread(number.get(), number.get().doubles(), leading);
            return record -> Long.toString((long) numbers.applyAsDouble(record));
        }
        // CF's ragged arrays lay the tracks end to end, and count the records of each.
        double[] ends = file.variables().stream()
                .filter(counts -> counts.isNumeric()
                        && counts.attributes()
                                .text("sample_dimension")
                                .filter(name -> leading.dimensions().equals(List.of(name)))
                                .isPresent())
                .findFirst()
                .map(counts -> bearable(counts).doubles())
                .orElse(new double[0]);
        Arrays.parallelPrefix(ends, Double::sum);
        return record -> ends.length < 2 ? id : id + "-" + Math.abs(Arrays.binarySearch(ends, record + 0.5));
    }

    /** The level nearest the surface: a profiler on the bottom lists the deepest first. */
    private static IntPredicate atSurface(NetcdfReader file, NetcdfVariable leading) {
        int[] shape = leading.shape();
        for (int axis = 0; axis < shape.length; axis++) {
            String dimension = leading.dimensions().get(axis);
            if (dimension.matches("(?i)depth|z|n_levels")) {
                double[] depths = file.find(dimension)
                        .filter(found -> found.isNumeric() && found.dimensions().equals(List.of(dimension)))
                        .map(NetcdfVariable::doubles)
                        .orElse(new double[0]);
                int top = IntStream.range(0, depths.length)
                        .boxed()
                        .min(Comparator.comparingDouble(level -> Math.abs(depths[level])))
                        .orElse(0);
                int depthAxis = axis;
                return record -> index(record, depthAxis, shape) == top;
            }
        }
        return record -> true;
    }

    private static double[] epochSeconds(NetcdfVariable time) {
        return Spelling.plainAttribute(time, "units").startsWith("juliandate")
                ? Arrays.stream(time.doubles())
                        .map(day -> (day - JULIAN_DAY_OF_1970) * 86_400)
                        .toArray()
                : CfTime.epochSeconds(time);
    }

    private static IntPredicate passed(NetcdfReader file, NetcdfVariable leading) {
        Optional<NetcdfVariable> flags = file.find(leading.name() + "_quality_control")
                .or(() -> file.find(leading.name() + "_qc"))
                .or(() -> file.find("QCflag").filter(all -> all.dimensions().equals(leading.dimensions())));
        if (flags.isPresent() && flags.get().isNumeric()) {
            IntToDoubleFunction levels = spread(flags.get(), flags.get().doubles(), leading);
            return record -> !(levels.applyAsDouble(record) > 2);
        }
        String letters = flags.filter(found -> leading.shape().length == 1)
                .map(NetcdfVariable::letters)
                .orElse("");
        return record -> record >= letters.length() || GOOD_FLAGS.indexOf(letters.charAt(record)) >= 0;
    }

    private static Optional<NetcdfVariable> find(NetcdfReader file, Column column) {
        List<NetcdfVariable> numeric =
                file.variables().stream().filter(NetcdfVariable::isNumeric).toList();
        return Stream.<Function<NetcdfVariable, String>>of(
                        variable -> variable.attributes().text("standard_name").orElse(""),
                        variable -> variable.name().replaceFirst(".*\\.", ""))
                .flatMap(name -> column.among(numeric.stream().map(name).toList()).stream()
                        .mapToObj(numeric::get))
                .findFirst();
    }

    private static NetcdfVariable required(NetcdfReader file, Column column) {
        return find(file, column)
                .orElseThrow(() -> new BadInputException(
                        "no variable holds its " + column.name().toLowerCase(Locale.ROOT)));
    }

    /** A variable's value for each record of the leading one. */
    private static IntToDoubleFunction spread(NetcdfVariable variable, double[] values, NetcdfVariable leading) {
        int[] shape = leading.shape();
        int[] axes = variable.dimensions().stream()
                .mapToInt(leading.dimensions()::indexOf)
                .toArray();
        boolean fits = IntStream.range(0, axes.length)
                .allMatch(own -> axes[own] >= 0 && shape[axes[own]] == variable.shape()[own]);
        if (values.length == 1 || !fits) {
            if (values.length != 1 && (shape.length == 0 || values.length != shape[0])) {
                throw new BadInputException(
                        "'" + variable.name() + "' does not have the dimensions of '" + leading.name() + "'");
            }
            return record -> values[values.length == 1 ? 0 : index(record, 0, shape)];
        }
        return record ->
                values[Arrays.stream(axes).reduce(0, (at, axis) -> at * shape[axis] + index(record, axis, shape))];
    }

    private static int index(int record, int axis, int[] shape) {
        return record / Arrays.stream(shape).skip(axis + 1L).reduce(1, (a, b) -> a * b) % shape[axis];
    }
}
