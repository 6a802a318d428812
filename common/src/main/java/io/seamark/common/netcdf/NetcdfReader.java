package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An open NetCDF file: classic, 64-bit offset, CDF-5, or NetCDF-4. Whatever is wrong with it is a bad input. */
public final class NetcdfReader implements AutoCloseable {
    private static final byte[] HDF5 = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

    private final FileBytes file;
    private final Attributes attributes;
    private final List<NetcdfVariable> variables;

    private NetcdfReader(FileBytes file) {
        this.file = file;
        byte[] head = new byte[(int) Math.min(file.length, HDF5.length + 1)];
        file.read(0, head.length, "its signature").get(head);
        if (!recognises(head)) {
            throw new BadInputException("it is no NetCDF file");
        }
        StoredFile stored = isHdf5(head) ? Hdf5Header.read(file) : ClassicHeader.read(file);
        attributes = new Attributes(stored.attributes());
        variables = stored.variables().stream().map(NetcdfVariable::new).toList();
    }

    /** Whether a file's first bytes are those of a classic NetCDF or an HDF5 file. */
    public static boolean recognises(byte[] head) {
        return isHdf5(head) || (head.length > 3 && head[0] == 'C' && head[1] == 'D' && head[2] == 'F' && head[3] < 6);
    }

    private static boolean isHdf5(byte[] head) {
        return head.length > HDF5.length && Arrays.equals(head, 0, HDF5.length, HDF5, 0, HDF5.length);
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
