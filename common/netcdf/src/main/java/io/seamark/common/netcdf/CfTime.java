package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.pass.TimeSpan;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times as CF and ACDD write them. */
public final class CfTime {
    private static final Pattern UNITS = Pattern.compile("(?i)(\\w++)\\s++(?:since|after|from)\\s++(.+)");
    private static final Pattern EPOCH_IN_WORDS = Pattern.compile(
            "(?i)(seconds|minutes|hours|days) since \\d{4}-\\d\\d?-\\d\\d?([T ]\\d\\d:\\d\\d(:\\d\\d)?)?");

    /** CDO's absolute time: the digits of the date, and the fraction of the day. */
    private static final Pattern DIGITS = Pattern.compile("days? as %Y%m%d\\.%f");

    private static final String ZONE = "\\s*+(?:Z|UTC|GMT)?\\s*+(?:([+-]|(?<=\\s))(\\d{1,2}):?(\\d{2})?)?";
    private static final Pattern SPELT = Pattern.compile(
            "(?i)(\\d{1,4})[-/](\\d{1,2})[-/](\\d{1,2})(?:[T_\\s]++(\\d{1,2})(?::(\\d{1,2})(?::(\\d{1,2}(?:\\.\\d*)?))?)?)?"
                    + ZONE);
    private static final Pattern COMPACT =
            Pattern.compile("(?i)(\\d{4})(\\d{2})(\\d{2})(?:T?(\\d{2})(\\d{2})(\\d{2}(?:\\.\\d*)?)?)?" + ZONE);
    private static final Instant EARLIEST = Instant.parse("1800-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private CfTime() {}

    public static boolean hasTimeUnits(NetcdfVariable variable) {
        return UNITS.matcher(units(variable)).matches()
                || DIGITS.matcher(units(variable)).matches();
    }

    /** Some producers give only the unit there, and its epoch in words of their own. */
    private static String units(NetcdfVariable variable) {
        String units = variable.attributes().text("units", "unit").orElse("");
        return !units.matches("\\w*")
                ? units
                : Stream.of("comment", "long_name", "description")
                        .flatMap(name -> variable.attributes().text(name).stream())
                        .flatMap(text -> EPOCH_IN_WORDS.matcher(text).results())
                        .filter(found -> units.isEmpty()
                                || Spelling.plain(found.group(1)).startsWith(Spelling.plain(units)))
                        .filter(found -> Spelling.plain(variable.name()).matches("(obs)?time|juld|t"))
                        .map(MatchResult::group)
                        .findFirst()
                        .orElse(units);
    }

    /** A time variable's values, to the nearest second. */
    public static List<Instant> read(NetcdfVariable variable) {
        Limits.requireCount("'" + variable.name() + "'", variable.size(), "times", Limits.TIMES);
        return Arrays.stream(epochSeconds(variable))
                .mapToObj(seconds -> checked(seconds, variable.name()))
                .toList();
    }

    /** The same as seconds since 1970, with NaN for gaps. */
    public static double[] epochSeconds(NetcdfVariable variable) {
        return epochSeconds(variable, variable.doubles());
    }

    /** For other values in a variable's units, such as its bounds. */
    public static double[] epochSeconds(NetcdfVariable variable, double[] values) {
        String units = units(variable);
        Matcher parts = UNITS.matcher(units);
        String calendar = Spelling.plainAttribute(variable, "calendar");
        if (!Set.of("", "standard", "gregorian", "prolepticgregorian", "julian").contains(calendar)) {
            throw new BadInputException(
                    "the calendar of '" + variable.name() + "' is '" + calendar + "'; only real dates can be used");
        }
        if (DIGITS.matcher(units).matches()) {
            return Arrays.stream(values).map(CfTime::fromDigits).toArray();
        }
        Optional<Instant> epoch =
                parts.matches() ? parse(parts.group(2), !calendar.startsWith("proleptic")) : Optional.empty();
        if (epoch.isEmpty()) {
            throw new BadInputException("the units of '" + variable.name() + "' are '" + units
                    + "'; expected such as 'seconds since 1981-01-01'");
        }
        if (isInMonths(variable)) {
            return Arrays.stream(values)
                    .map(months -> afterMonths(epoch.get(), months))
                    .toArray();
        }
        double epochSeconds = epoch.get().toEpochMilli() / 1000.0;
        double unitSeconds = seconds(parts.group(1));
        return Arrays.stream(values)
                .map(value -> epochSeconds + value * unitSeconds)
                .toArray();
    }

    public static boolean isInMonths(NetcdfVariable variable) {
        return units(variable).matches("(?is)months?\\s.*");
    }

    private static double afterMonths(Instant epoch, double months) {
        if (!(Math.abs(months) < 1e5)) {
            return Double.NaN;
        }
        OffsetDateTime month = epoch.atOffset(ZoneOffset.UTC).plusMonths((long) Math.floor(months));
        return month.toEpochSecond()
                + (months - Math.floor(months)) * month.toLocalDate().lengthOfMonth() * 86_400;
    }

    private static double fromDigits(double day) {
        return parse(Long.toString((long) day))
                .map(start -> start.getEpochSecond() + day % 1 * 86_400)
                .orElse(Double.NaN);
    }

    /** Whether seconds since 1970 can be the time of an observation. */
    public static boolean isPlausible(double epochSeconds) {
        return epochSeconds > EARLIEST.getEpochSecond() && epochSeconds < LATEST.getEpochSecond();
    }

    private static Instant checked(double epochSeconds, String name) {
        if (!isPlausible(epochSeconds)) {
            throw new BadInputException(
                    "'" + name + "' holds a time that is missing or not between the years 1800 and 2200");
        }
        return Instant.ofEpochSecond(Math.round(epochSeconds));
    }

    /** A time written out, in UTC unless it names a zone. */
    public static Optional<Instant> parse(String text) {
        return parse(text, false);
    }

    /** The length of a unit of time. */
    public static double seconds(String unit) {
        return switch (Spelling.plain(unit)) {
            case "ns", "nanosecond", "nanoseconds" -> 1e-9;
            case "us", "microsecond", "microseconds" -> 1e-6;
            case "ms", "msec", "millisecond", "milliseconds" -> 1e-3;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> 3600;
            case "d", "day", "days" -> 86_400;
            default ->
                throw new BadInputException(
                        "'" + unit + "' is no unit of time; expected seconds, minutes, hours or days");
        };
    }

    /** The period that attributes state, if any. Of two, the longer describes the record that the file belongs to. */
    public static Optional<TimeSpan> coverage(Attributes attributes) {
        Function<String[], Optional<Instant>> read = names -> attributes
                .text(names)
                .flatMap(text -> parse(text, false))
                .map(time -> time.truncatedTo(ChronoUnit.SECONDS))
                .filter(time -> isPlausible((double) time.getEpochSecond()));
        Optional<TimeSpan> stated = period(
                read.apply(new String[] {"time_coverage_start", "start_time"}),
                read.apply(new String[] {"time_coverage_end", "stop_time", "end_time"}));
        Optional<TimeSpan> own =
                period(read.apply(new String[] {"start_time"}), read.apply(new String[] {"stop_time", "end_time"}));
        return own.filter(span -> stated.filter(whole -> whole.start()
                                        .plus(Duration.ofDays(1))
                                        .isBefore(span.start())
                                || (span.end().isAfter(span.start())
                                        && span.end().plus(Duration.ofDays(1)).isBefore(whole.end())))
                        .isPresent())
                .or(() -> stated);
    }

    private static Optional<TimeSpan> period(Optional<Instant> start, Optional<Instant> end) {
        return start.map(
                first -> TimeSpan.between(first, end.filter(first::isBefore).orElse(first)));
    }

    /** @param julianBefore1582 as in CF's standard calendar, which matters for "days since 0001-01-01" */
    private static Optional<Instant> parse(String text, boolean julianBefore1582) {
        Matcher date = SPELT.matcher(text.strip());
        if (!date.matches()) {
            date = COMPACT.matcher(text.strip());
        }
        if (!date.matches()) {
            return Optional.empty();
        }
        double[] field = new double[10];
        for (int group : new int[] {1, 2, 3, 4, 5, 6, 8, 9}) {
            field[group] = date.group(group) == null ? 0 : Double.parseDouble(date.group(group));
        }
        if (!isOnCalendarAndClock(field)) {
            return Optional.empty();
        }
        GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);
        if (!julianBefore1582) {
            calendar.setGregorianChange(Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
        }
        calendar.clear();
        calendar.set((int) field[1], (int) field[2] - 1, (int) field[3], (int) field[4], (int) field[5]);
        double zoneSeconds = ("-".equals(date.group(7)) ? -60 : 60) * (60 * field[8] + field[9]);
        return Optional.of(calendar.toInstant().plusMillis(Math.round(1000 * (field[6] - zoneSeconds))));
    }

    /** The calendar would turn 31 April into 1 May. 24:00 and a leap second are real. */
    private static boolean isOnCalendarAndClock(double[] field) {
        return field[2] >= 1
                && field[2] <= 12
                && YearMonth.of((int) field[1], (int) field[2]).isValidDay((int) field[3])
                && 60 * field[4] + field[5] <= 24 * 60
                && field[5] < 60
                && field[6] < 61
                && field[8] <= 14
                && field[9] < 60;
    }
}
