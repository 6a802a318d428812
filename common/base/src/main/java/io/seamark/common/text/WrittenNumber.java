package io.seamark.common.text;

import java.util.regex.Pattern;

/** A number as people type it: with a decimal point or comma, and any of the dashes for a minus. */
public final class WrittenNumber {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private WrittenNumber() {}

    /** NaN if the text is no finite number, or is ambiguous as 1,500 is. */
    public static double parse(String text) {
        String plain = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00A0', ' ')
                .strip();
        if (!NUMBER.matcher(plain).matches() || PERHAPS_THOUSANDS.matcher(plain).matches()) {
            return Double.NaN;
        }
        double number = Double.parseDouble(plain.replace(',', '.'));
        return Double.isFinite(number) ? number : Double.NaN;
    }
}
