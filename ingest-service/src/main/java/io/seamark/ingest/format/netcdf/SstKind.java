package io.seamark.ingest.format.netcdf;

import io.seamark.common.netcdf.Attributes;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import io.seamark.common.pass.Observation;
import java.time.Duration;
import java.util.regex.Pattern;

/** Tells passes, which can give currents, from maps that were averaged, interpolated or modelled. */
final class SstKind {
    private static final Pattern MICROWAVE_SENSOR = Pattern.compile("(?is).*(amsr|\\bgmi\\b|\\btmi\\b|windsat).*");
    private static final String LEVEL = "(?is).*?(?<![a-z0-9])(?:l|lv|lev|level)[ _-]?(?:%s)(?![0-9]).*";
    private static final Pattern FOURTH_LEVEL = Pattern.compile(LEVEL.formatted("4|iv\\b|four") + "|4(\\.0)?");
    private static final Pattern OBSERVED_LEVEL = Pattern.compile(LEVEL.formatted("[123]") + "|[123].*");
    private static final Pattern ANALYSED = Pattern.compile(
            "(?is).*\\b((re-?)?analy[sz](is|ed)|era-?5|oisst|ostia|optim(um|al|ally) interpolat\\w+|gap-?free|climatolog\\w+)\\b.*");
    private static final Pattern LONG_MEAN = Pattern.compile(
            "(?is).*\\b(monthly|weekly|annual|seasonal|\\d+[ -]?days? (composite|mean|average)|daily (mean|average))\\b.*");

    private SstKind() {}

    static Observation.Kind of(
            NetcdfReader file, NetcdfVariable sst, String sensor, CfStep step, boolean hasPixelTimes) {
        Attributes global = file.attributes();
        String level = global.text("processing_level", "ProcessingLevel", "product_level", "data_level", "level")
                .orElse("");
        String words = global.text("title").orElse("") + " "
                + sst.attributes().text("long_name").orElse("");
        boolean averaged = step.averaged()
                || Duration.between(step.span().start(), step.span().end()).compareTo(CfStep.AVERAGED) >= 0
                || LONG_MEAN.matcher(words).matches();
        boolean modelled = ANALYSED.matcher(words).matches()
                || FOURTH_LEVEL.matcher(words).matches()
                || sst.attributes().has("GRIB_paramId")
                || (file.find("u10").isPresent() && file.find("v10").isPresent());
        if (FOURTH_LEVEL.matcher(level).matches()
                || Spelling.plain(sst.name()).matches("analy[sz]edsst")
                || (!hasPixelTimes
                        && (averaged
                                || (modelled && !OBSERVED_LEVEL.matcher(level).matches())))) {
            return Observation.Kind.ANALYSIS;
        }
        return MICROWAVE_SENSOR.matcher(sensor).matches() ? Observation.Kind.MICROWAVE : Observation.Kind.INFRARED;
    }
}
