package io.seamark.common.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.failure.Limits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Reads a variable of text: an array of letters, or strings of a fixed or a variable length. */
final class StoredTexts {
    /** Names and flags are far shorter. */
    static final int LONGEST = 200;

    private static final int BYTES_A_TEXT = 64;

    private StoredTexts() {}

    static boolean areLetters(StoredType type) {
        return type.kind() == StoredType.Kind.TEXT && type.size() == 1;
    }

    /** With {@code joined}, the letters along the last axis make one text. */
    static String[] read(StoredFile.Variable stored, boolean joined) {
        String what = "the variable '" + stored.name() + "'";
        int[] shape = stored.shape().clone();
        if (joined) {
            shape[shape.length - 1] = Math.min(LONGEST, shape[shape.length - 1]);
        }
        Block block = new Block(new int[shape.length], shape);
        int width = joined ? Math.max(1, shape[shape.length - 1]) : 1;
        double size = Block.size(shape);
        Limits.requireCount(what, size, "values to read at once", Limits.VALUES);
        Limits.requireMemory(what, size + size / width * BYTES_A_TEXT);
        String[] texts = new String[(int) size / width];
        Map<String, String> distinct = new ConcurrentHashMap<>();
        UnaryOperator<String> shared = text -> distinct.computeIfAbsent(text.strip(), Function.identity());
        StoredType type = stored.type();
        if (areLetters(type)) {
            byte[] letters = new byte[(int) size];
            stored.storage().read(block, (bytes, at, first, count) -> bytes.get(at, letters, first, count));
            Arrays.setAll(texts, index -> shared.apply(text(ByteBuffer.wrap(letters, index * width, width))));
            return texts;
        }
        Arrays.fill(texts, "");
        stored.storage().read(block, (bytes, at, first, count) -> {
            for (int i = 0; i < count; i++) {
                ByteBuffer element = bytes.slice(at + i * type.size(), type.size());
                texts[first + i] = shared.apply(
                        type.kind() == StoredType.Kind.TEXT
                                ? text(element)
                                : stored.heapText().apply(element));
            }
        });
        return texts;
    }

    private static String text(ByteBuffer padded) {
        byte[] letters = new byte[Math.min(LONGEST, padded.remaining())];
        padded.get(letters);
        String text = new String(letters, UTF_8);
        return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
    }
}
