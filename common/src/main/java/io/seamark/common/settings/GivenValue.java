package io.seamark.common.settings;

import java.math.BigDecimal;

/** A setting's text and where it was given, for messages. */
record GivenValue(String text, String origin) {
    /** NaN if the text is no number. */
    double number() {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
