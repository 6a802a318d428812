package io.seamark.common.stage;

import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;

/** A stage whose jobs each make one day of a region. They run in order, since a day may build on the one before. */
public interface DailyStage extends ProductStage {
    /** Products of one kind, region and day touch the same windows. */
    @Override
    default String subjectOf(Item item) {
        return item.region().name() + " " + item.product() + " " + TimeSpan.dayOf(item.time());
    }

    @Override
    default boolean hasIndependentJobs() {
        return false;
    }
}
