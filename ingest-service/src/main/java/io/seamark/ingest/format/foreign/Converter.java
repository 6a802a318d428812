package io.seamark.ingest.format.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.UnavailableException;
import io.seamark.ingest.format.UnusableException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The program that {@link Conversion} runs. It takes the kind, the source, the target and the most bytes to write. */
public final class Converter {
    static final int REFUSED = 10;
    static final int UNUSABLE = 11;
    static final int DISK_FULL = 12;

    /** Well within a pipe's buffer, which nobody reads until the end. */
    private static final int LONGEST_MESSAGE = 1000;

    private Converter() {}

    @SuppressWarnings("SystemOut") // Its output is its answer.
    public static void main(String[] words) {
        PrintStream answer = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        endWithParent();
        Foreign kind = Foreign.valueOf(words[0]);
        Path source = Path.of(words[1]);
        try (PlainNetcdf target = new PlainNetcdf(Path.of(words[2]), Long.parseLong(words[3]))) {
            switch (kind) {
                case GRIB -> GribFields.convert(source, target);
                case HDF4 -> Hdf4Variables.convert(source, target);
                case TIFF -> GeoTiffBand.convert(source, target);
            }
        } catch (BadInputException e) {
            end(answer, REFUSED, Causes.describe(e));
        } catch (UnusableException e) {
            end(answer, UNUSABLE, Causes.describe(e));
        } catch (UnavailableException e) {
            end(answer, DISK_FULL, Causes.chain(e));
        } catch (IOException
                | RuntimeException
                | StackOverflowError
                | AssertionError
                | InternalError
                | NoClassDefFoundError e) {
            end(answer, REFUSED, "the " + kind + " file is damaged, cut short, or of a kind that cannot be read");
        }
        end(answer, 0, "");
    }

    private static void end(PrintStream answer, int status, String message) {
        answer.println(message.substring(0, Math.min(LONGEST_MESSAGE, message.length())));
        Runtime.getRuntime().halt(status);
    }

    /** The parent never writes to its input, which closes if the parent is killed. */
    private static void endWithParent() {
        Thread watcher = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                Runtime.getRuntime().halt(1);
            }
        });
        watcher.setDaemon(true);
        watcher.start();
    }
}
