package io.seamark.ingest.format.geotiff;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.CfTime;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.pass.TimeSpan;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.foreign.Foreign;
import io.seamark.ingest.format.netcdf.CfCoordinates;
import io.seamark.ingest.format.netcdf.CfStep;
import io.seamark.ingest.format.netcdf.GdsLayers;
import io.seamark.ingest.format.netcdf.NetcdfPass;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A GeoTIFF need say neither what it shows nor when, so here alone the file's name is evidence too. */
public final class GeoTiff implements Format {
    private static final Pattern SST = Pattern.compile("(?s).*(sst|sea.?surface|temp).*");
    private static final Pattern SOMETHING_ELSE = Pattern.compile(
            "(?s).*(anom|ssta(?![a-z])|error|bias|std|gradient|qual|brightness|air.?temp|land.?surface).*");
    private static final Pattern DATED = Pattern.compile(
            "(?<!\\d)((?:19|20)\\d\\d)[-_.:]?(\\d\\d)[-_.:]?(\\d\\d)(?:[-T_. ]?t?(\\d\\d)[-_.:]?(\\d\\d)[-_.:]?(\\d\\d)?)?(?!\\d)");
    private static final int SAMPLED_ROWS = 200;

    @Override
    public String name() {
        return "GeoTIFF of SST";
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.is(Foreign.TIFF);
    }

    @Override
    public List<Pass> read(InputFile input) {
        NetcdfReader file = input.netcdf();
        NetcdfVariable sst = file.get("sst");
        String fileName = input.reception().fileName();
        requireSst(
                sst,
                sst.attributes()
                        .text("long_name")
                        .filter(name -> !name.matches("(?i)band.?\\d*"))
                        .orElse(fileName));
        if (file.find("time").isPresent() || CfTime.coverage(file.attributes()).isPresent()) {
            return GdsLayers.passes(file, sst);
        }
        Optional<TimeSpan> named = period(fileName);
        TimeSpan span = named.or(() -> file.attributes().text("tiff_date_time").flatMap(GeoTiff::period))
                .orElseThrow(() ->
                        new BadInputException("it has no time; put one into its name, as in sst_20240513T1200.tif"));
        return List.of(
                new NetcdfPass(file, sst, CfStep.of(CfCoordinates.horizontal(file, sst), span))
                        .withNotes(
                                List.of(
                                        named.isPresent()
                                                ? "its time is taken from its name"
                                                : "its time is that of the TIFF tag DateTime, which some programs set to when they wrote the file")));
    }

    /** A date alone is a whole day. Of two times, the second ends the period. */
    private static Optional<TimeSpan> period(String text) {
        List<TimeSpan> found = DATED.matcher(text)
                .results()
                .flatMap(date -> CfTime.parse(date.group(1) + "-" + date.group(2) + "-" + date.group(3)
                                + (date.group(4) == null
                                        ? ""
                                        : " " + date.group(4) + ":" + date.group(5) + ":"
                                                + Objects.toString(date.group(6), "00")))
                        .map(time -> date.group(4) == null
                                ? TimeSpan.daysEndingWith(TimeSpan.dayOf(time), 1)
                                : TimeSpan.at(time))
                        .stream())
                .limit(2)
                .toList();
        // A date after a time of day is when the file was made.
        boolean range = found.size() == 2
                && found.get(0).end().isAfter(found.get(0).start())
                && found.get(1).end().isAfter(found.get(0).end());
        return range
                ? Optional.of(
                        TimeSpan.between(found.get(0).start(), found.get(1).end()))
                : found.stream().findFirst();
    }

    private static void requireSst(NetcdfVariable band, String title) {
        int[] shape = band.shape();
        double[] values = IntStream.range(0, Math.min(SAMPLED_ROWS, shape[0]))
                .mapToObj(i ->
                        band.floats(
                                new int[] {(int) ((long) i * shape[0] / Math.min(SAMPLED_ROWS, shape[0])), 0},
                                new int[] {1, shape[1]}))
                .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(column -> row[column]))
                .filter(value -> Double.isFinite(value) && value != 0)
                .toArray();
        boolean stated = band.attributes().has("units");
        boolean kelvin = Arrays.stream(values).anyMatch(value -> value > 270 && value < 313);
        // A stretched picture runs from 0 to 1.
        boolean celsius = Arrays.stream(values).anyMatch(value -> value > -2 && value < 40 && (value < 0 || value > 1));
        String plain = title.toLowerCase(Locale.ROOT);
        if (SOMETHING_ELSE.matcher(plain).matches() || !(SST.matcher(plain).matches() || stated || kelvin)) {
            throw new BadInputException("nothing says that it holds SST: it is called '" + title + "'");
        }
        if (!stated && !kelvin && !celsius && values.length > 0) {
            throw new BadInputException(
                    "its values, such as " + values[values.length / 2]
                            + ", are no sea temperatures; give it a scale and an offset with 'gdal_translate -a_scale S -a_offset O IN OUT'");
        }
    }
}
