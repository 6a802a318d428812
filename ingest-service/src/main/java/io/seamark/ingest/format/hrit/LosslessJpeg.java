package io.seamark.ingest.format.hrit;

import io.seamark.common.failure.BadInputException;
import io.seamark.ingest.format.radiometer.Fields;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Lossless JPEG of one component with Huffman coding (ITU-T T.81, annex H), in which MTSAT and COMS-1 were broadcast.
 * The JDK cannot read it, and TwelveMonkeys 3.15 gives wrong values after a restart marker with predictors 2 to 7.
 */
final class LosslessJpeg {
    private static final int START_OF_IMAGE = 0xFFD8;
    private static final int LOSSLESS_FRAME = 0xFFC3;
    private static final int HUFFMAN_TABLES = 0xFFC4;
    private static final int RESTART_INTERVAL = 0xFFDD;
    private static final int START_OF_SCAN = 0xFFDA;
    private static final int FIRST_RESTART = 0xFFD0;
    private static final int LONGEST_CODE = 16;

    private final ByteBuffer data;
    private final int columns;
    private final int rows;

    /** For each table and each 16 bits that may come next: the code's length times 256, plus its value. */
    private final Map<Integer, short[]> tables = new HashMap<>();

    private int precision;
    private int restartInterval;
    private long bits;
    private int bitCount;

    /** The zero bits that were made up after the coded data ended. */
    private int padding;

    private LosslessJpeg(ByteBuffer data, int columns, int rows) {
        this.data = data;
        this.columns = columns;
        this.rows = rows;
    }

    static short[] decode(ByteBuffer data, int columns, int rows) {
        try {
            return new LosslessJpeg(data, columns, rows).image();
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new BadInputException("its JPEG is damaged: a part is shorter than it claims", e);
        }
    }

    private short[] image() {
        if (data.getChar() != START_OF_IMAGE) {
            throw new BadInputException(
                    "its pixels are compressed, but not as JPEG; have the receiving software decompress them");
        }
        while (true) {
            int marker = marker();
            int length = data.getChar() - 2;
            ByteBuffer part = data.slice(data.position(), length);
            data.position(data.position() + length);
            if (marker == START_OF_SCAN) {
                return scan(part);
            } else if (marker == HUFFMAN_TABLES) {
                readTables(part);
            } else if (marker == RESTART_INTERVAL) {
                restartInterval = part.getChar();
            } else if (marker == LOSSLESS_FRAME) {
                readFrame(part);
            } else if (marker >> 4 == LOSSLESS_FRAME >> 4) {
                throw new BadInputException(
                        "its JPEG is lossy or arithmetic-coded; only lossless Huffman coding is read");
            }
        }
    }

    /** Any number of bytes FF may fill the space before a marker. */
    private int marker() {
        int marker = data.getChar();
        while (marker == 0xFFFF) {
            marker = 0xFF00 | Byte.toUnsignedInt(data.get());
        }
        if (marker < 0xFF00) {
            throw damaged("a marker is missing");
        }
        return marker;
    }

    private void readFrame(ByteBuffer frame) {
        precision = frame.get();
        int height = frame.getChar();
        int width = frame.getChar();
        // A height of zero is stated after the scan instead.
        if ((height != rows && height != 0) || width != columns || frame.get() != 1) {
            throw damaged("it is not the single image of " + columns + " x " + rows + " pixels that the header names");
        }
    }

    private void readTables(ByteBuffer part) {
        while (part.hasRemaining()) {
            short[] table = new short[1 << LONGEST_CODE];
            tables.put(Byte.toUnsignedInt(part.get()) & 0x13, table);
            byte[] counts = new byte[LONGEST_CODE];
            part.get(counts);
            int next = 0;
            for (int length = 1; length <= LONGEST_CODE; length++) {
                for (int code = 0; code < Byte.toUnsignedInt(counts[length - 1]); code++) {
                    int end = next + (1 << (LONGEST_CODE - length));
                    Arrays.fill(table, next, end, (short) ((length << 8) | Byte.toUnsignedInt(part.get())));
                    next = end;
                }
            }
        }
    }

    private short[] scan(ByteBuffer header) {
        short[] table = tables.get(Fields.u8(header, 2) >> 4);
        int predictor = header.get(3);
        int droppedBits = header.get(5) & 15;
        if (table == null
                || precision > 16
                || precision <= droppedBits
                || predictor < 1
                || predictor > 7
                || restartInterval % Math.max(1, columns) != 0) {
            throw damaged("its frame, table, predictor or restart interval is missing or impossible");
        }
        short[] samples = new short[rows * columns];
        int run = restartInterval == 0 ? samples.length : restartInterval;
        for (int first = 0; first < samples.length; first += run) {
            if (first > 0) {
                restart(first / run - 1);
            }
            for (int at = first; at < Math.min(samples.length, first + run); at++) {
                int predicted = at == first
                        ? 1 << (precision - droppedBits - 1)
                        : predict(at - first < columns ? 1 : at % columns == 0 ? 2 : predictor, samples, at);
                samples[at] = (short) (predicted + difference(table));
            }
        }
        for (int at = 0; at < samples.length; at++) {
            samples[at] = (short) (samples[at] << droppedBits);
        }
        return samples;
    }

    private void restart(int number) {
        bitCount = 0;
        padding = 0;
        if (marker() != FIRST_RESTART + number % 8) {
            throw damaged("a restart marker is out of order");
        }
    }

    private int predict(int predictor, short[] samples, int at) {
        if (predictor <= 2) {
            return samples[at - (predictor == 1 ? 1 : columns)] & 0xFFFF;
        }
        int left = samples[at - 1] & 0xFFFF;
        int above = samples[at - columns] & 0xFFFF;
        int corner = samples[at - columns - 1] & 0xFFFF;
        return switch (predictor) {
            case 3 -> corner;
            case 4 -> left + above - corner;
            case 5 -> left + ((above - corner) >> 1);
            case 6 -> above + ((left - corner) >> 1);
            default -> (left + above) >> 1;
        };
    }

    /** A code gives the number of bits of the difference, and those bits follow. */
    private int difference(short[] table) {
        while (bitCount < 2 * LONGEST_CODE) {
            bits = (bits << 8) | nextByte();
            bitCount += 8;
        }
        int entry = table[(int) (bits >> (bitCount - LONGEST_CODE)) & 0xFFFF];
        int size = entry & 0xFF;
        bitCount -= (entry >> 8) + (size < 16 ? size : 0);
        if (entry == 0 || size > 16 || bitCount < padding) {
            throw damaged(bitCount < padding ? "its pixels end early" : "it holds an unknown code");
        }
        int value = (int) (bits >> bitCount) & ((1 << size) - 1);
        return size == 16 ? 1 << 15 : size == 0 || value >> (size - 1) == 1 ? value : value - (1 << size) + 1;
    }

    /** A byte FF is followed by a zero, or else starts a marker, which ends the coded data. */
    private int nextByte() {
        int at = data.position();
        int value = data.hasRemaining() ? Fields.u8(data, at) : 0;
        if (!data.hasRemaining() || (value == 0xFF && (data.remaining() < 2 || data.get(at + 1) != 0))) {
            padding += 8;
            return 0;
        }
        data.position(at + (value == 0xFF ? 2 : 1));
        return value;
    }

    private static BadInputException damaged(String cause) {
        return new BadInputException("its JPEG is damaged: " + cause);
    }
}
