package io.seamark.ingest.format.obpg;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.CfTime;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.TimeSpan;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.foreign.Foreign;
import io.seamark.ingest.format.netcdf.CfStep;
import io.seamark.ingest.format.netcdf.Image;
import io.seamark.ingest.format.netcdf.LayerSource;
import io.seamark.ingest.format.netcdf.NetcdfPass;
import io.seamark.ingest.format.place.PixelPlaces;
import io.seamark.ingest.format.radiometer.Fields;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The Level-2 files of NASA's Ocean Biology Processing Group, in NetCDF-4 or the HDF4 of its archive. SST is in Celsius,
 * quality runs downward, times are per scan line, and positions have a dimension of their own.
 */
public final class ObpgLevel2 implements Format {
    private static final DateTimeFormatter DAY_OF_YEAR = DateTimeFormatter.ofPattern("uuuuDDDHHmmss", Locale.ROOT);
    private static final int LAND = 1 << 1;
    private static final int SEA_ICE = 1 << 24;
    private static final int NAVIGATION_FAILURE = 1 << 25;

    @Override
    public String name() {
        return "NASA OBPG Level-2";
    }

    @Override
    public boolean recognises(InputFile file) {
        return (file.isNetcdf()
                        || (file.is(Foreign.HDF4)
                                && file.netcdf().find("cntl_pt_cols").isPresent()))
                && sst(file).isPresent();
    }

    private static Optional<NetcdfVariable> sst(InputFile file) {
        return Stream.of("sst", "sst4", "sst_triple")
                .flatMap(name -> file.netcdf().find(name).stream())
                .filter(variable -> variable.group().equals("geophysical_data") || file.is(Foreign.HDF4))
                .findFirst();
    }

    @Override
    public List<Pass> read(InputFile input) {
        NetcdfReader file = input.netcdf();
        NetcdfVariable sst = sst(input).orElseThrow();
        PixelPlaces places = ControlPoints.places(file, sst.shape());
        Image image = new Image(sst.dimensions().get(0), sst.dimensions().get(1), places, Map.of());
        TimeSpan coverage = CfTime.coverage(file.attributes())
                .or(() -> archived(file, "Start_Time")
                        .map(start -> TimeSpan.between(
                                start,
                                archived(file, "End_Time")
                                        .filter(start::isBefore)
                                        .orElse(start))))
                .orElseThrow(() -> new BadInputException("the attribute time_coverage_start is missing or is no time"));
        TimeSpan span = new TimeSpan(coverage.start(), coverage.start(), coverage.end());
        return List.of(new NetcdfPass(
                        file, sst, new CfStep(image, span, false, lineOffsets(file, span.time(), sst.shape()[0])))
                .withDepth(Observation.Depth.SKIN)
                .with(Layer.QUALITY, file.find("qual_" + sst.name()).map(LayerSource::nasaQuality))
                .with(Layer.SSES_BIAS, file.find("bias_" + sst.name()).map(LayerSource::asStored))
                .with(Layer.SSES_DEVIATION, file.find("stdv_" + sst.name()).map(LayerSource::asStored))
                .with(Layer.WIND, file.find("windspeed").map(LayerSource::asStored))
                .with(
                        Layer.FLAGS,
                        file.find("l2_flags").map(flags -> LayerSource.flags(flags, ObpgLevel2::translate))));
    }

    /** In HDF4 a time is written with the day of the year, and ends in milliseconds. */
    private static Optional<Instant> archived(NetcdfReader file, String attribute) {
        return file.attributes()
                .text(attribute)
                .filter(digits -> digits.matches("(19|20)\\d{14}"))
                .map(digits -> Fields.parsing(
                        "HDF4",
                        () -> LocalDateTime.parse(digits.substring(0, 13), DAY_OF_YEAR)
                                .toInstant(ZoneOffset.UTC)));
    }

    private static int translate(int bits) {
        return ((bits & LAND) == 0 ? 0 : PixelFlag.LAND.mask)
                | ((bits & SEA_ICE) == 0 ? 0 : PixelFlag.ICE.mask)
                | ((bits & NAVIGATION_FAILURE) == 0 ? 0 : PixelFlag.REJECTED_BY_PRODUCER.mask);
    }

    /** A granule lasts minutes, so the millisecond of the day is enough, even over midnight. */
    private static Optional<float[]> lineOffsets(NetcdfReader file, Instant start, int lines) {
        double startOfDay = start.atOffset(ZoneOffset.UTC).toLocalTime().toSecondOfDay();
        return file.find("msec")
                .filter(milliseconds -> milliseconds.size() == lines)
                .map(NetcdfVariable::doubles)
                .map(milliseconds -> {
                    float[] offsets = new float[lines];
                    for (int line = 0; line < lines; line++) {
                        offsets[line] = (float) Math.IEEEremainder(milliseconds[line] / 1000 - startOfDay, 86_400);
                    }
                    return offsets;
                });
    }
}
