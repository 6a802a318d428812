package io.seamark.current.field;

import io.seamark.common.flow.CurrentField;
import io.seamark.current.forcing.SuppliedFlow;
import io.seamark.current.forcing.WindDrift;
import java.util.Optional;

/**
 * What a fit knows beside its images.
 *
 * @param earlier the field of a day or a few days before
 */
public record Background(Optional<CurrentField> earlier, Optional<SuppliedFlow> supplied, WindDrift wind) {
    public static final Background NONE = new Background(Optional.empty(), Optional.empty(), WindDrift.NONE);
}
