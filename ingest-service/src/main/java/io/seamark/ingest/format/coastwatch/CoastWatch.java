package io.seamark.ingest.format.coastwatch;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.Attributes;
import io.seamark.common.netcdf.CfTime;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.TimeSpan;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.foreign.Foreign;
import io.seamark.ingest.format.netcdf.CfCoordinates;
import io.seamark.ingest.format.netcdf.CfStep;
import io.seamark.ingest.format.netcdf.Image;
import io.seamark.ingest.format.netcdf.LayerSource;
import io.seamark.ingest.format.netcdf.NetcdfPass;
import io.seamark.ingest.format.place.Axes;
import io.seamark.ingest.format.place.Geolocation;
import io.seamark.ingest.format.place.MapPlaces;
import io.seamark.ingest.format.place.Projections;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mapped files of CoastWatch's metadata versions 2 and 3, whose SST still holds the clouds that {@code cloud} marks. */
public final class CoastWatch implements Format {
    /** By GCTP's numbers. */
    private static final Map<Integer, String> SPHEROIDS =
            Map.of(0, "+ellps=clrk66", 5, "+ellps=WGS72", 8, "+ellps=GRS80", 12, "+ellps=WGS84", 19, "+R=6370997");

    private static final int GEOGRAPHIC = 0;
    private static final int CLEAR = 5;
    private static final int CLOUDY = 1;

    @Override
    public String name() {
        return "CoastWatch HDF";
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.is(Foreign.HDF4)
                && file.netcdf().attributes().has("pass_date")
                && sst(file.netcdf()).isPresent();
    }

    private static Optional<NetcdfVariable> sst(NetcdfReader file) {
        return Stream.of("sst", "sea_surface_temperature", "sea_surface_temp")
                .flatMap(name -> file.find(name).stream())
                .filter(found -> found.shape().length == 2)
                .findFirst();
    }

    @Override
    public List<Pass> read(InputFile input) {
        NetcdfReader file = input.netcdf();
        NetcdfVariable sst = sst(file).orElseThrow();
        Image image = file.attributes().has("et_affine")
                ? new Image(sst.dimensions().get(0), sst.dimensions().get(1), places(file.attributes(), sst), Map.of())
                : CfCoordinates.horizontal(file, sst);
        Optional<NetcdfVariable> cloud = file.find("cloud").filter(image::holds);
        return List.of(new NetcdfPass(file, sst, CfStep.of(image, span(file.attributes())))
                .with(
                        Layer.QUALITY,
                        cloud.map(tests -> LayerSource.flags(tests, failed -> failed == 0 ? CLEAR : CLOUDY)))
                .withNotes(
                        cloud.isPresent()
                                ? List.of()
                                : List.of("it has no variable 'cloud', so its SST is taken to be screened already")));
    }

    /** A composite lists each of its passes. */
    private static TimeSpan span(Attributes global) {
        double[] days = global.numbers("pass_date");
        double[] starts = global.numbers("start_time");
        double[] lengths = Arrays.copyOf(global.numbers("temporal_extent"), days.length);
        DoubleSummaryStatistics seconds = IntStream.range(0, days.length == starts.length ? days.length : 0)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(0, lengths[i]).map(later -> days[i] * 86_400 + starts[i] + later))
                .summaryStatistics();
        if (!CfTime.isPlausible(seconds.getMin()) || !CfTime.isPlausible(seconds.getMax())) {
            throw new BadInputException("its pass_date and start_time are no time");
        }
        Instant start = Instant.ofEpochSecond((long) seconds.getMin());
        Instant end = Instant.ofEpochSecond((long) seconds.getMax());
        return Duration.between(start, end).toHours() < 1
                ? new TimeSpan(start, start, end)
                : TimeSpan.between(start, end);
    }

    private static Geolocation places(Attributes global, NetcdfVariable sst) {
        double[] given = global.numbers("et_affine");
        double[] shift = sst.attributes().has("nav_affine")
                ? sst.attributes().numbers("nav_affine")
                : new double[] {1, 0, 0, 1, 0, 0};
        if (given.length != 6 || shift.length != 6) {
            throw new BadInputException("its et_affine and nav_affine must each have six numbers");
        }
        // Version 3 gives x and y for each row, for each column, and of the first pixel. Version 2 counts from one,
        // columns first.
        double[] affine = global.number("cwhdf_version", 2) >= 3
                ? given
                : new double[] {
                    given[1],
                    given[3],
                    given[0],
                    given[2],
                    given[0] + given[1] + given[4],
                    given[2] + given[3] + given[5]
                };
        if (affine[0] != 0 || affine[3] != 0 || !Arrays.equals(Arrays.copyOf(shift, 4), new double[] {1, 0, 0, 1})) {
            throw new BadInputException("its map or its correction of navigation is turned, which cannot be read");
        }
        double[] x = IntStream.range(0, sst.shape()[1])
                .mapToDouble(column -> affine[4] + affine[2] * (column - shift[5]))
                .toArray();
        double[] y = IntStream.range(0, sst.shape()[0])
                .mapToDouble(row -> affine[5] + affine[1] * (row - shift[4]))
                .toArray();
        return global.number("gctp_sys", -1) == GEOGRAPHIC
                ? new Axes(x, y)
                : new MapPlaces(Projections.of(definition(global)), x, y);
    }

    private static String definition(Attributes global) {
        double[] given = Arrays.copyOf(global.numbers("gctp_parm"), 15);
        int system = (int) global.number("gctp_sys", -1);
        int zone = (int) global.number("gctp_zone", 0);
        int spheroid = (int) global.number("gctp_datum", -1);
        String origin = " +lon_0=" + degrees(given[4]) + " +x_0=" + given[6] + " +y_0=" + given[7];
        String cone = origin + " +lat_1=" + degrees(given[2]) + " +lat_2=" + degrees(given[3]) + " +lat_0="
                + degrees(given[5]);
        String projection = switch (system) {
            case 1 -> "+proj=utm +zone=" + Math.abs(zone) + (zone < 0 ? " +south" : "");
            case 3 -> "+proj=aea" + cone;
            case 4 -> "+proj=lcc" + cone;
            case 5 -> "+proj=merc +lat_ts=" + degrees(given[5]) + origin;
            case 6 -> "+proj=stere +lat_0=" + Math.copySign(90, given[5]) + " +lat_ts=" + degrees(given[5]) + origin;
            default -> "";
        };
        if (projection.isEmpty() || !SPHEROIDS.containsKey(spheroid)) {
            throw new BadInputException("its GCTP projection " + system + " on the spheroid " + spheroid
                    + " is not one that Seamark reads");
        }
        return projection + " " + SPHEROIDS.get(spheroid);
    }

    /** GCTP writes an angle as DDDMMMSSS.SS. */
    private static double degrees(double packed) {
        double size = Math.abs(packed);
        return Math.copySign(Math.floor(size / 1e6) + Math.floor(size % 1e6 / 1e3) / 60 + size % 1e3 / 3600, packed);
    }
}
