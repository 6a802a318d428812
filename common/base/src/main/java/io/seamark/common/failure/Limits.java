package io.seamark.common.failure;

/** The sizes beyond which input is refused. Each lies well above real use; docs/formats.md lists them. */
public final class Limits {
    public static final long MEGABYTE = 1 << 20;
    /** Held at once, of one variable or channel. A 2 km full disc has 30 million. */
    public static final int VALUES = 200_000_000;
    /** The rows or columns of an image. A global grid of 1 km is 36,000 wide. */
    public static final int IMAGE_SIDE = 200_000;
    /** The maps in one file: eleven years of hourly ones. */
    public static final int TIMES = 100_000;
    /** A NetCDF file. */
    public static final long FILE_BYTES = 65_536 * MEGABYTE;
    /** A file of any other format, or a chunk of NetCDF-4. An orbit of AVHRR at full resolution has 800 MB. */
    public static final long PART_BYTES = 1024 * MEGABYTE;

    public static final long HEADER_BYTES = 64 * MEGABYTE;
    /** Of one NetCDF-4 variable. */
    public static final int CHUNKS = 2_000_000;

    public static final long IN_SITU_BYTES = 512 * MEGABYTE;
    public static final long TLE_BYTES = 64 * MEGABYTE;
    public static final long YAML_BYTES = MEGABYTE;

    /** The rest is left to the services and to other jobs. */
    private static final double USABLE_HEAP = 0.7;

    private Limits() {}

    /** Takes what is counted as a plural, such as "rows". */
    public static void requireCount(String subject, double count, String what, long limit) {
        if (count > limit) {
            throw new BadInputException(subject + " has " + plain(count) + " " + what + "; the limit is " + limit);
        }
    }

    public static void requireSize(String subject, double bytes, long limit) {
        if (bytes > limit) {
            throw new BadInputException(
                    subject + " has " + megabytes(bytes) + " MB; the limit is " + limit / MEGABYTE + " MB");
        }
    }

    /** Refuses at once what is within the limits but would end in this JVM running out of memory. */
    public static void requireMemory(String subject, double bytes) {
        double limit = USABLE_HEAP * Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new BadInputException(
                    subject + " needs " + megabytes(bytes) + " MB of memory; the limit with this heap is "
                            + megabytes(limit) + " MB. Give Java more with -Xmx");
        }
    }

    private static String megabytes(double bytes) {
        return plain(Math.ceil(bytes / MEGABYTE));
    }

    private static String plain(double number) {
        return number < 1e18 ? Long.toString((long) number) : "more than 10^18";
    }
}
