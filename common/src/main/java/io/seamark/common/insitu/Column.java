package io.seamark.common.insitu;

import io.seamark.common.netcdf.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The quantities of an in-situ file, with their usual names from the surest to the loosest. */
enum Column {
    ID(
            "(platform|buoy|station|drifter|ship|wmo)?(id|code|number|no)|wmo|callsign",
            "platform|buoy|station|drifter|ship|name|буй|станция|судно|номер"),
    TIME(
            "(obs|observation|sample)?(datetime|timestamp|time|датавремя|датаивремя|время)(utc|gmt|iso|z)?|utc|isodatetime|dateandtime"),
    DATE("(obs|observation|sample)?(date|дата)(utc|gmt)?"),
    YEAR("year|yyyy|yr|год"),
    MONTH("month|mon|mo|месяц"),
    DAY("day|dd|dy|день"),
    HOUR("hours?|hh|hr|час"),
    MINUTE("minutes?|min|mn|минута"),
    LAT("(latitude|lat|широта)(dd|deg(rees)?)?(n|north)?"),
    LON("(longitude|long|lon|lng|долгота)(dd|deg(rees)?)?(e|east)?"),
    SST(
            "(sst|wtmp|(sea|water|seawater)?surfacetemp(erature)?|тпм|тпо)(deg(rees)?)?([ckf]|celsius|kelvin)?",
            "((sea|water|seawater)temp(erature)?|температураводы)(deg(rees)?)?([ckf]|celsius|kelvin)?",
            "(temp(erature)?|температура)(deg(rees)?)?([ckf]|celsius|kelvin)?"),
    WIND("(wind(speed|spd)?|wspd|ветер|скоростьветра)(ms|kts?|knots)?");

    private final String spellings;

    Column(String... spellings) {
        this.spellings = String.join(" ", spellings);
    }

    /** Where this is among some names, whatever their case, punctuation, or units in brackets. */
    OptionalInt among(List<String> names) {
        List<String> plain = names.stream()
                .map(name -> Spelling.plain(name.replaceFirst("(?s)[(\\[,].*", "")))
                .toList();
        return Arrays.stream(spellings.split(" ", -1))
                .flatMapToInt(spelling -> IntStream.range(0, plain.size())
                        .filter(index -> plain.get(index).matches(spelling)))
                .findFirst();
    }
}
