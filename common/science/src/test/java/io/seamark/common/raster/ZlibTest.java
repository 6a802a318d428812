package io.seamark.common.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZlibTest {
    @ParameterizedTest
    @CsvSource({
        "0,1,1",
        "1,1,1",
        "5,2,3",
        "70000,70000,300",
        "900000,200000,7",
        "300001,65536,32768",
        "300000,100000,40000"
    })
    void theJdkInflatesNoiseRunsAndRepeatedLines(int size, int blockBytes, int lineBytes) throws IOException {
        Random random = new Random(size);
        byte[] content = new byte[size];
        for (int at = 0; at < size; ) {
            int kind = at > size / 2 ? 3 : random.nextInt(4);
            for (int end = Math.min(size, at + 1 + random.nextInt(600)); at < end; at++) {
                content[at] = switch (kind) {
                    case 0 -> at > 0 ? content[at - 1] : 0;
                    case 1 -> at >= lineBytes ? content[at - lineBytes] : 0;
                    case 2 -> (byte) Long.numberOfTrailingZeros(random.nextLong());
                    default -> (byte) random.nextInt();
                };
            }
        }
        byte[] packed = Zlib.deflate(content, blockBytes, lineBytes);
        assertThat(new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes())
                .isEqualTo(content);
    }

    @Test
    void aMapOfOneRepeatedLineShrinksToLittleMoreThanThatLine() {
        byte[] line = new byte[1000];
        new Random(1).nextBytes(line);
        byte[] content = new byte[500 * line.length];
        IntStream.range(0, 500).forEach(row -> System.arraycopy(line, 0, content, row * line.length, line.length));
        assertThat(Zlib.deflate(content, content.length, line.length).length).isLessThan(5000);
    }

    @Test
    void noCodeIsLongerThanDeflateAllowsHoweverUnevenTheCounts() {
        HuffmanCode code = new HuffmanCode(
                IntStream.range(0, 30).map(symbol -> 1 << symbol).toArray());
        assertThat(Arrays.stream(code.lengths).max().orElseThrow()).isLessThanOrEqualTo(15);
        assertThat(Arrays.stream(code.lengths)
                        .mapToDouble(length -> Math.pow(2, -length))
                        .sum())
                .isEqualTo(1);
    }

    @Test
    void smallBlocksDoNotGrowByTheirCodes() {
        assertThat(Zlib.deflate(new byte[240], 30, 30)).hasSizeLessThan(300);
    }
}
