package io.seamark.common.product;

import io.seamark.common.quicklook.Quicklook;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A finished product, ready to store.
 *
 * @param figures a few numbers that describe it, such as its coverage
 * @param notes what it lacked or left out, in words
 */
public record Content(byte[] data, Optional<byte[]> quicklook, Map<String, Double> figures, List<String> notes) {
    public static Content of(byte[] data, Quicklook quicklook, Map<String, Double> figures, List<String> notes) {
        return new Content(data, Optional.of(quicklook.toPng()), figures, notes);
    }
}
