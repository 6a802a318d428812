package io.seamark.ingest.format.cf;

import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.netcdf.CfCoordinates;
import io.seamark.ingest.format.netcdf.GdsLayers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the variable that most surely is SST: by its standard name, else its name, else its long name. */
public final class CfGrid implements Format {
    private static final Pattern STANDARD_NAME = Pattern.compile("seasurface(skin|subskin|foundation)?temperature");
    private static final Pattern NAME = Pattern.compile(
            "(analy[sz]ed|n|skin|mean|masked)?(sst|seasurfacetemp(erature)?)(4|masked|skin|subskin|fnd|c|k|degc|celsius|kelvin)?|tos");
    private static final Pattern LONG_NAME = Pattern.compile(".*(seasurface(skin|subskin|foundation)?temp).*|sst");
    private static final Pattern WATER = Pattern.compile("seawater(potential)?temperature");
    private static final Pattern DERIVED = Pattern.compile(
            ".*(anom|err|bias|std|deviation|uncertain|qual|count|number|flag|mask|gradient|differen|clim).*");

    @Override
    public String name() {
        return "CF grid of SST";
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.isNetcdf() && sst(file.netcdf()).isPresent();
    }

    @Override
    public List<Pass> read(InputFile file) {
        return GdsLayers.passes(file.netcdf(), sst(file.netcdf()).orElseThrow());
    }

    private static Optional<NetcdfVariable> sst(NetcdfReader file) {
        List<NetcdfVariable> maps = file.variables().stream()
                .filter(variable -> variable.isNumeric() && variable.shape().length >= 2 && !isDerived(variable))
                .toList();
        Stream<Predicate<NetcdfVariable>> signs = Stream.of(
                variable -> STANDARD_NAME
                        .matcher(Spelling.plainAttribute(variable, "standard_name"))
                        .matches(),
                variable -> NAME.matcher(Spelling.plain(variable.name())).matches(),
                variable -> LONG_NAME
                                .matcher(Spelling.plainAttribute(variable, "long_name"))
                                .matches()
                        && !DERIVED.matcher(Spelling.plainAttribute(variable, "long_name"))
                                .matches(),
                variable -> WATER.matcher(Spelling.plainAttribute(variable, "standard_name"))
                        .matches());
        return GdsLayers.adjusted(file)
                .or(() -> signs.flatMap(
                                sign -> maps.stream().filter(sign).sorted(Comparator.comparing(map -> !isMasked(map))))
                        .findFirst())
                .filter(found -> !CfCoordinates.isAtPoints(file, found));
    }

    private static boolean isDerived(NetcdfVariable variable) {
        return DERIVED.matcher(Spelling.plain(variable.name()).replaceFirst("(cloud)?masked", ""))
                        .matches()
                || Spelling.plainAttribute(variable, "long_name").contains("anomal");
    }

    /** Where a file has both, the other still holds the clouds. */
    private static boolean isMasked(NetcdfVariable variable) {
        return Spelling.plain(variable.name()).matches("(?!.*unmasked).*masked.*");
    }
}
