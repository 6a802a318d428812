package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** An open NetCDF file: classic, 64-bit offset, CDF-5, or NetCDF-4. Whatever is wrong with it is a bad input. */
public final class NetcdfReader implements AutoCloseable {
    /** Enough of a file to recognise it by. */
    public static final int HEAD_BYTES = (1 << 15) + 16;

    private static final byte[] HDF5 = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

    private final FileBytes file;
    private final Attributes attributes;
    private final List<NetcdfVariable> variables;

    private NetcdfReader(FileBytes file) {
        this.file = file;
        byte[] head = new byte[(int) Math.min(file.length, HDF5.length + 1)];
        file.read(0, head.length, "its signature").get(head);
        if (!recognises(head)) {
            head = new byte[(int) Math.min(file.length, HEAD_BYTES)];
            file.read(0, head.length, "its signature").get(head);
        }
        if (!recognises(head)) {
            throw new BadInputException("it is no NetCDF file");
        }
        StoredFile stored = isClassic(head)
                ? ClassicHeader.read(file)
                : Hdf5Header.read(file.after(startOfHdf5(head).orElseThrow()));
        attributes = new Attributes(stored.attributes());
        variables = stored.variables().stream().map(NetcdfVariable::new).toList();
    }

    /** Whether a file's first bytes are those of a classic NetCDF or an HDF5 file. */
    public static boolean recognises(byte[] head) {
        return isClassic(head) || startOfHdf5(head).isPresent();
    }

    private static boolean isClassic(byte[] head) {
        return head.length > 3 && head[0] == 'C' && head[1] == 'D' && head[2] == 'F' && head[3] < 6;
    }

    /** HDF5 may follow a user's block of 512 bytes, or a power of two more. JPSS puts XML there. A tar's first member lies alike. */
    private static OptionalInt startOfHdf5(byte[] head) {
        boolean tar =
                new String(head, 0, Math.min(head.length, 262), StandardCharsets.ISO_8859_1).startsWith("ustar", 257);
        return IntStream.iterate(0, at -> !tar && at + HDF5.length < head.length, at -> Math.max(512, 2 * at))
                .filter(at -> Arrays.equals(head, at, at + HDF5.length, HDF5, 0, HDF5.length))
                .findFirst();
    }

    public static NetcdfReader open(Path path) {
        FileBytes file = FileBytes.of(path);
        try {
            return new NetcdfReader(file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public static NetcdfReader open(byte[] content) {
        return new NetcdfReader(FileBytes.of(content));
    }

    public static NetcdfReader open(ByteRanges file, long length) {
        return new NetcdfReader(FileBytes.of(file, length));
    }

    public Attributes attributes() {
        return attributes;
    }

    /** Those of every group. */
    public List<NetcdfVariable> variables() {
        return variables;
    }

    /** Finds a variable in any group, whatever the letter case. */
    public Optional<NetcdfVariable> find(String name) {
        return variables.stream()
                .filter(variable -> variable.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public NetcdfVariable get(String name) {
        return find(name).orElseThrow(() -> new BadInputException("the variable '" + name + "' is missing"));
    }

    @Override
    public void close() {
        file.close();
    }
}
