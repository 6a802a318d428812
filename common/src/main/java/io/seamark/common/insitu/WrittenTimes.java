package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.CfTime;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times as people write them, in UTC unless they name an offset. */
record WrittenTimes(boolean dayFirst) {
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})[-/.](\\d{4}|\\d{2})(?!\\d),?(.*)");
    private static final Pattern DAY_AND_NAME =
            Pattern.compile("(\\d{1,2})[- ]?([A-Za-z]{3})[A-Za-z]*[-., ]*(\\d{4}|\\d{2})(?!\\d),?(.*)");
    private static final Pattern NAME_AND_DAY = Pattern.compile("([A-Za-z]{3})[A-Za-z.]* (\\d{1,2}),? (\\d{4}),?(.*)");
    private static final Pattern TWELVE_HOURS =
            Pattern.compile("(?i)(.*[ T])(\\d{1,2})(:[\\d:.]+) ?([AP])\\.?M\\.?(.*)");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final long SPREADSHEET_DAY_OF_1970 = 25_569;

    /** Finds the order of day and month from all the times of a file. Dots always put the day first. */
    static WrittenTimes judging(List<String> times, Optional<Boolean> stated) {
        if (!times.isEmpty()
                && times.stream().noneMatch(time -> time.matches(".*(:|\\d{10}|\\dT\\d).*|\\d+[.,]\\d+"))) {
            throw new BadInputException(
                    "its times, such as '" + times.get(0) + "', have no time of day, which a match-up needs");
        }
        List<Matcher> dates =
                times.stream().map(YEAR_LAST::matcher).filter(Matcher::matches).toList();
        boolean day =
                dates.stream().anyMatch(date -> date.group(2).equals(".") || Integer.parseInt(date.group(1)) > 12);
        boolean month = dates.stream().anyMatch(date -> Integer.parseInt(date.group(3)) > 12);
        if (stated.isEmpty() && !dates.isEmpty() && day == month) {
            throw new BadInputException("'" + dates.get(0).group()
                    + "' may have the day or the month first; say which with --date-order dmy or mdy");
        }
        return new WrittenTimes(stated.orElse(day));
    }

    Instant parse(String text) {
        if (text.matches("\\d{5}([.,]\\d+)?")) {
            return Instant.ofEpochSecond(
                    Math.round((Double.parseDouble(text.replace(',', '.')) - SPREADSHEET_DAY_OF_1970) * 86_400));
        }
        if (text.matches("1\\d{9}(\\d{3})?")) {
            return Instant.ofEpochSecond(Long.parseLong(text.substring(0, 10)));
        }
        String spelt = yearFirst(text)
                .replaceFirst("^(\\d{4})[/.](\\d+)[/.]", "$1-$2-")
                .replaceAll(" +", " ");
        Matcher clock = TWELVE_HOURS.matcher(spelt);
        if (clock.matches()) {
            spelt = clock.group(1)
                    + (Integer.parseInt(clock.group(2)) % 12 + (clock.group(4).equalsIgnoreCase("P") ? 12 : 0))
                    + clock.group(3)
                    + clock.group(5);
        }
        return CfTime.parse(spelt)
                .orElseThrow(() ->
                        new BadInputException("'" + text + "' is no time; expected such as 2024-05-01T12:00:00Z"));
    }

    private String yearFirst(String text) {
        Matcher date = YEAR_LAST.matcher(text);
        if (date.matches()) {
            return year(date.group(4)) + "-" + date.group(dayFirst ? 3 : 1) + "-" + date.group(dayFirst ? 1 : 3)
                    + date.group(5);
        }
        date = DAY_AND_NAME.matcher(text);
        if (date.matches()) {
            return year(date.group(3)) + "-" + month(date.group(2)) + "-" + date.group(1) + date.group(4);
        }
        date = NAME_AND_DAY.matcher(text);
        return date.matches() ? date.group(3) + "-" + month(date.group(1)) + "-" + date.group(2) + date.group(4) : text;
    }

    private static String year(String digits) {
        return digits.length() == 4 ? digits : (Integer.parseInt(digits) < 70 ? "20" : "19") + digits;
    }

    private static int month(String name) {
        return MONTHS.indexOf(name.toLowerCase(Locale.ROOT)) + 1;
    }
}
