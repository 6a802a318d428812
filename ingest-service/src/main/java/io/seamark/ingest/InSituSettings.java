package io.seamark.ingest;

import io.seamark.common.geo.Position;
import io.seamark.common.insitu.InSituFiles;
import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What in-situ files in the bucket may leave unsaid. */
public final class InSituSettings {
    private static final String MOORING = "[^=\\s]+=-?([1-8]?\\d(\\.\\d+)?),-?\\d{1,3}(\\.\\d+)?";

    private InSituSettings() {}

    public static InSituFiles from(Settings settings) {
        Section section = settings.section("insitu");
        Map<String, Position> moorings = new LinkedHashMap<>();
        Pattern.compile(MOORING)
                .matcher(
                        section.text(
                                "moorings",
                                "",
                                "(" + MOORING + " *)*",
                                "a list such as 46042=36.8,-122.4 46012=37.4,-122.9",
                                "Places of buoys whose files give none, as ID=LAT,LON with spaces between. A file's name starts with its ID"))
                .results()
                .map(found -> found.group().split("[=,]", -1))
                .forEach(parts -> moorings.put(
                        parts[0], new Position(Double.parseDouble(parts[2]), Double.parseDouble(parts[1]))));
        String order = section.text(
                "date-order", "", "|dmy|mdy", "dmy or mdy", "How to read dates such as 01/02/2024: dmy or mdy");
        return new InSituFiles(
                moorings,
                Optional.of(order).filter(given -> !given.isEmpty()).map("dmy"::equals),
                section.number(
                        "max-depth-metres",
                        InSituFiles.USUAL_DEPTH_M,
                        0,
                        11_000,
                        "The depth down to which a temperature counts as the surface's"));
    }
}
