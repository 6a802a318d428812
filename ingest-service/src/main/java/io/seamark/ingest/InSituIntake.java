package io.seamark.ingest;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.insitu.InSituFiles;
import io.seamark.common.insitu.StoredMeasurements;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.format.InputFile;

/**
 * Stores the in-situ records of a file that has arrived.
 *
 * @param stores false for {@code process}, which has nothing that would match them
 */
record InSituIntake(InSituFiles files, ObjectStore store, boolean stores) {
    private static final int LARGEST_BYTES = 64 << 20;

    /** False if the file holds no records. Unless it is a bundle's, the verdict then has the reason. */
    boolean store(InputFile file, ArrivalResult result) {
        InSituFiles.Read read;
        try {
            Limits.requireSize("it", (double) file.size(), LARGEST_BYTES);
            read = files.read(file.reception().fileName(), file.bytes());
        } catch (BadInputException e) {
            if (!file.reception().isMember()) {
                result.reasons.add("not read as in-situ records: " + e.getMessage());
            }
            return false;
        }
        if (stores) {
            new StoredMeasurements(store).add(file.reception().name(), read.measurements(), read.fixes());
            result.stored = true;
            result.reasons.add(Math.max(read.measurements().size(), read.fixes().size()) + " in-situ measurements");
            result.reasons.addAll(read.remarks());
        } else {
            result.reasons.add("in-situ records are read by 'seamark validate'");
        }
        return true;
    }
}
