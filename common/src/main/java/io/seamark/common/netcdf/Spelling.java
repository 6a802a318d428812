package io.seamark.common.netcdf;

import java.util.Locale;

/** Names and units compared without regard to case, spaces or punctuation. */
public final class Spelling {
    private Spelling() {}

    public static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    public static String plainAttribute(NetcdfVariable variable, String... names) {
        return plain(variable.attributes().text(names).orElse(""));
    }
}
