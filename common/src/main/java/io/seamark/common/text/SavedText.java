package io.seamark.common.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Decodes a text file by its byte-order mark, else as UTF-8, else as a Windows code page. */
public final class SavedText {
    private static final Pattern CYRILLIC_WORD = Pattern.compile("[\\u00C0-\\u00FF]{3}");

    private SavedText() {}

    /** Every line of the result ends with a line feed alone. */
    public static String decode(byte[] bytes) {
        return characters(bytes).replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    private static String characters(byte[] bytes) {
        if (bytes.length > 3) {
            if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[1] == 0 && bytes[3] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[2] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            // Western words seldom have three accented letters in a row. The choice affects names, never numbers.
            boolean cyrillic = CYRILLIC_WORD
                    .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                    .find();
            return new String(bytes, Charset.forName(cyrillic ? "windows-1251" : "windows-1252"));
        }
    }

    public static String read(Path file) {
        try {
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + Causes.describe(e), e);
        }
    }
}
