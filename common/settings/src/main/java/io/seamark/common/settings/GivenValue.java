package io.seamark.common.settings;

import io.seamark.common.text.WrittenNumber;

/** A setting's text and where it was given, for messages. */
record GivenValue(String text, String origin) {
    /** NaN if the text is no number. */
    double number() {
        return WrittenNumber.parse(text);
    }
}
