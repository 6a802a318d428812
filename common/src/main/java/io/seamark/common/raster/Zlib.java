package io.seamark.common.raster;

import java.io.ByteArrayOutputStream;
import java.util.zip.Deflater;

/** Quick zlib compression, as NetCDF-4 and PNG store their data. */
public final class Zlib {
    public static final int LEVEL = Deflater.BEST_SPEED;

    private Zlib() {}

    public static byte[] deflate(byte[] content) {
        Deflater deflater = new Deflater(LEVEL);
        try {
            deflater.setInput(content);
            deflater.finish();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            while (!deflater.finished()) {
                out.write(buffer, 0, deflater.deflate(buffer));
            }
            return out.toByteArray();
        } finally {
            deflater.end();
        }
    }
}
