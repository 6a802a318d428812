package io.seamark.common.stage;

import io.seamark.common.geo.Region;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.StacJson;
import java.util.List;
import java.util.Set;

/** A stage whose events announce products. */
public interface ProductStage extends Stage {
    /** The products that it works from. Its topics carry others too. */
    Set<Product> inputs();

    List<Job> plan(Item announced);

    /** Products about one subject call for the same jobs. */
    default String subjectOf(Item announced) {
        return announced.key();
    }

    /** Decides when a live station does the work that a region's events call for. Each region gets its own. */
    default RevisionPolicy pace(Region region) {
        return RevisionPolicy.AT_ONCE;
    }

    @Override
    default List<Job> plan(String event) {
        Item announced = StacJson.read(event, "the event");
        return inputs().contains(announced.product()) ? plan(announced) : List.of();
    }

    @Override
    default String subjectOf(String event) {
        return subjectOf(StacJson.read(event, "the event"));
    }
}
