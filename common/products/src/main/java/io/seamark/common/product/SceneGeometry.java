package io.seamark.common.product;

import com.github.benmanes.caffeine.cache.Cache;
import io.seamark.common.cache.Caches;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.NetcdfWriter;
import io.seamark.common.netcdf.NetcdfWriter.Annotated;
import io.seamark.common.netcdf.Noise;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.text.Checksum;
import java.security.MessageDigest;

/**
 * Writes and reads the places and viewing angles of scenes. On a geostationary imager's fixed grid they are the same in
 * every scan, so they are compressed and unpacked only once. Their arrays are shared, and must not be changed.
 */
final class SceneGeometry {
    private record Stored(NetcdfWriter.Packed values, String digest) {}

    private static final String DIGEST = "seamark_digest";

    /** By the identity of the array, once it has come twice. */
    private static final Cache<float[], Stored> WRITTEN =
            Caches.builder().weakKeys().softValues().maximumSize(32).build();

    private static final Cache<String, float[]> READ = Caches.builder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 8 / Float.BYTES)
            .weigher((String digest, float[] values) -> values.length)
            .softValues()
            .build();

    /** The digests that have come before. An orbiter's never come twice, and are not worth keeping. */
    private static final Cache<String, Boolean> SEEN =
            Caches.builder().maximumSize(1000).build();

    /** Likewise the arrays. */
    private static final Cache<float[], Boolean> SEEN_ARRAYS =
            Caches.builder().weakKeys().build();

    private SceneGeometry() {}

    static Annotated write(NetcdfWriter file, String name, Packing packing, float[] values, int width) {
        Stored stored = SEEN_ARRAYS.asMap().put(values, true) == null
                ? pack(packing, values, width)
                : WRITTEN.get(values, same -> pack(packing, values, width));
        return file.variable(name, stored.values(), "nj", "ni").text(DIGEST, stored.digest());
    }

    private static Stored pack(Packing packing, float[] values, int width) {
        NetcdfWriter.Packed packed =
                new NetcdfWriter.Packed(packing, Noise.PLAIN, values, values.length / width, width);
        MessageDigest digest = Checksum.start();
        packed.digestInto(digest);
        return new Stored(packed, Checksum.finish(digest) + "-" + values.length);
    }

    static float[] read(NetcdfVariable variable) {
        return variable.attributes()
                .text(DIGEST)
                .filter(digest -> SEEN.asMap().put(digest, true) != null)
                .map(digest -> READ.get(digest, same -> variable.floats()))
                .orElseGet(variable::floats);
    }
}
