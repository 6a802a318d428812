package io.seamark.common.failure;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text from outside, made safe to show: it can neither start a line of a log nor steer a terminal. */
public final class Printable {
    /** Controls, line and paragraph separators, and the marks that reverse the direction of writing. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

    private static final int LONGEST = 1200;

    private Printable() {}

    /** Shows such characters as their escapes. */
    public static String line(Object text) {
        return UNSAFE.matcher(text.toString())
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\n" -> "\\n";
                            case "\r" -> "\\r";
                            case "\t" -> "\\t";
                            default ->
                                String.format(Locale.ROOT, "\\u%04X", (int)
                                        found.group().charAt(0));
                        }));
    }

    /** Leaves out the middle of a long text, since a message starts with its file and ends with its cause. */
    static String shortLine(String text) {
        return shortened(line(shortened(text)));
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST
                ? text
                : text.substring(0, LONGEST / 2) + " ... " + text.substring(text.length() - LONGEST / 2 + 5);
    }
}
