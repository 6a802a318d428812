package io.seamark.common.geo;

import io.seamark.common.failure.BadInputException;
import java.util.regex.Pattern;

/** A named grid for which products are made. The name is the first part of their keys. */
public record Region(String name, Grid grid) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

    public Region {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("a region's name is up to 64 letters, digits, '.', '_' or '-' and starts with a"
                    + " letter or digit, but got '" + name + "'");
        }
    }
}
