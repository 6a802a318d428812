package io.seamark.common.netcdf;

import java.util.Locale;
import java.util.regex.Pattern;

/** Names and units compared without regard to case, spaces or punctuation. */
public final class Spelling {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private Spelling() {}

    public static String plain(String text) {
        return PUNCTUATION.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    public static String plainAttribute(NetcdfVariable variable, String... names) {
        return plain(variable.attributes().text(names).orElse(""));
    }
}
