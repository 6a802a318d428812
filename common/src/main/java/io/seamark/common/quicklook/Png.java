package io.seamark.common.quicklook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.raster.Zlib;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** A PNG encoder without filters: several times quicker than ImageIO's, and as small for maps of few colours. */
final class Png {
    private Png() {}

    static byte[] encode(int[] rgb, int width, int height) {
        byte[] lines = new byte[height * (1 + 3 * width)];
        int next = 0;
        for (int y = 0; y < height; y++) {
            next++;
            for (int x = 0; x < width; x++) {
                int pixel = rgb[y * width + x];
                lines[next++] = (byte) (pixel >> 16);
                lines[next++] = (byte) (pixel >> 8);
                lines[next++] = (byte) pixel;
            }
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes("\u0089PNG\r\n\032\n".getBytes(StandardCharsets.ISO_8859_1));
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put((byte) 2)
                        .array());
        chunk(png, "IDAT", Zlib.deflate(lines));
        chunk(png, "IEND", new byte[0]);
        return png.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(type.getBytes(UTF_8))
                .put(data);
        java.util.zip.CRC32 crc = new java.util.zip.CRC32();
        crc.update(chunk.array(), 4, data.length + 4);
        png.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
