package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ucar.nc2.NetcdfFile;

/** An open NetCDF-3 or NetCDF-4 file. This package alone knows netcdf-java. */
public final class NetcdfReader implements AutoCloseable {
    private static final byte[] HDF5 = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

    private final NetcdfFile file;
    private final List<NetcdfVariable> variables;

    private NetcdfReader(NetcdfFile file) {
        this.file = file;
        this.variables = file.getVariables().stream().map(NetcdfVariable::new).toList();
    }

    /** Whether a file's first bytes are those of a classic NetCDF or an HDF5 file. */
    public static boolean recognises(byte[] head) {
        return isHdf5(head) || (head.length > 3 && head[0] == 'C' && head[1] == 'D' && head[2] == 'F' && head[3] < 6);
    }

    private static boolean isHdf5(byte[] head) {
        return head.length > HDF5.length && Arrays.equals(head, 0, HDF5.length, HDF5, 0, HDF5.length);
    }

    public static NetcdfReader open(Path path) {
        ucar.unidata.io.RandomAccessFile bytes;
        try {
            // Opening by name would make netcdf-java act on the name's ending, or take it for an address.
            bytes = new ucar.unidata.io.RandomAccessFile(path.toString(), "r");
        } catch (IOException e) {
            throw new BadInputException("cannot be read: " + Causes.describe(e), e);
        }
        try {
            rejectUnreadableVariants(bytes.readBytes((int) Math.min(16, bytes.length())));
            NetcdfFile file = NetcdfFile.open(bytes, "input", null, null);
            rejectCutShort(file, bytes.getFilePointer(), bytes.length());
            return new NetcdfReader(file);
        } catch (IOException | RuntimeException e) {
            try {
                bytes.close();
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw damaged(e);
        }
    }

    public static NetcdfReader open(byte[] content) {
        try {
            return new NetcdfReader(NetcdfFile.openInMemory("product", content));
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private static void rejectUnreadableVariants(byte[] head) {
        if (isHdf5(head) ? head[HDF5.length] > 2 : head.length > 3 && head[3] == 5) {
            throw new BadInputException("this NetCDF variant (CDF-5, or HDF5 with superblock 3) cannot be read;"
                    + " rewrite it with 'nccopy -k nc4 IN OUT'");
        }
    }

    /** netcdf-java checks the length of HDF5 files, but would read zeros past the end of a classic one. */
    private static void rejectCutShort(NetcdfFile file, long headerBytes, long length) {
        long needed = headerBytes
                + file.getVariables().stream()
                        .mapToLong(variable -> variable.getSize() * variable.getElementSize())
                        .sum();
        if (file.getIosp() instanceof ucar.nc2.iosp.netcdf3.N3iosp && needed > length) {
            throw new BadInputException(
                    "the NetCDF file is cut short: it needs " + needed + " bytes and it has " + length);
        }
    }

    static BadInputException damaged(Exception cause) {
        return cause instanceof BadInputException explained
                ? explained
                : new BadInputException(
                        "the NetCDF file is damaged or cut short (" + Causes.describe(cause) + ")", cause);
    }

    public Attributes attributes() {
        return new Attributes(file.getGlobalAttributes());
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
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
